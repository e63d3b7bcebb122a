package dev.saddler.internal.evaluation;

import dev.saddler.Constraints;
import dev.saddler.Evaluations;
import dev.saddler.LinearMap;
import dev.saddler.Problem;
import dev.saddler.ResultFactory;
import dev.saddler.ZeroModes;
import dev.saddler.internal.algebra.NotFiniteException;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The only way to a problem's energy and Hessian, so that every call is counted and the budget holds. */
public final class Evaluator {
    private Problem problem;
    private final long budget;
    private final ForceNoise noise;
    private long calls;
    private long products;
    private double largestFirstDifference;
    private double largestSecondDifference;

    public Evaluator(Problem problem, long budget) {
        this(problem, budget, new ForceNoise(OptionalDouble.empty()));
    }

    /** An evaluator that shares its estimate of the noise. */
    public Evaluator(Problem problem, long budget, ForceNoise noise) {
        this.noise = noise;
        this.problem = problem;
        this.budget = budget;
    }

    public Problem problem() {
        return problem;
    }

    public ForceNoise noise() {
        return noise;
    }

    /** Whether the energy is taken to be noisy: it has no Hessian of its own, and is costly or has shown noise. */
    public boolean noisy() {
        return problem.hessian().isEmpty() && (problem.costlyEnergy() || noise.deviation() > 0);
    }

    /** Goes on with the same energy, now that its {@link LengthScales} are measured. */
    public void rescale(Problem scaled) {
        problem = scaled;
    }

    /** Calls of the energy so far. */
    public long calls() {
        return calls;
    }

    /** Exact Hessian products so far. */
    public long products() {
        return products;
    }

    /** Takes over the counts of a checkpoint. */
    public void restore(long earlierCalls, long earlierProducts) {
        calls = earlierCalls;
        products = earlierProducts;
    }

    public long total() {
        return calls + products;
    }

    /** The length of a step in the problem's own measure. */
    public double length(double[] step) {
        return problem.length(step);
    }

    public double gradientNorm(double[] gradient) {
        return Vectors.norm(gradient) / Math.sqrt(problem.cellVolume());
    }

    /** Moves {@code x} onto the constraints, and evaluates there. The result keeps the array. */
    public EvaluatedPoint visit(double[] x) {
        problem.constraints().ifPresent(constraints -> constraints.restore(x));
        double[] gradient = new double[x.length];
        return new EvaluatedPoint(x, evaluate(x, gradient), gradient);
    }

    /** Tells a {@link BatchEnergy} which points are visited next, as far as the budget reaches. */
    public void announce(Stream<double[]> points) {
        if (problem.energy() instanceof BatchEnergy batch) {
            List<double[]> next = points.limit(Math.max(0, budget - total())).toList();
            problem.constraints().ifPresent(constraints -> next.forEach(constraints::restore));
            batch.prepare(next);
        }
    }

    /** Returns the energy, and the gradient without its part normal to the constraints, or a noisy energy's net force and torque. */
    public double evaluate(double[] x, double[] gradient) {
        if (!Vectors.finite(x)) {
            Arrays.fill(gradient, Double.NaN);
            return Double.NaN;
        }
        requireBudget();
        calls++;
        Arrays.fill(gradient, 0);
        double energy = problem.energy().evaluate(x, gradient);
        clean(x, energy, gradient);
        return energy;
    }

    /** The point as {@link #visit} would return it, from the energy's answer to an earlier call. It costs no call. */
    public EvaluatedPoint adopt(EvaluatedPoint answer) {
        double[] gradient = answer.gradient().clone();
        clean(answer.x(), answer.energy(), gradient);
        return new EvaluatedPoint(answer.x(), answer.energy(), gradient);
    }

    private void clean(double[] x, double energy, double[] gradient) {
        if (noisy() && Double.isFinite(energy) && Vectors.finite(gradient)) {
            ZeroModes modes = problem.zeroModes();
            noise.observe(gradient, modes.exact() ? Vectors.orthonormalize(modes.at(x)) : List.of());
        }
        if (problem.constraints().isPresent()) {
            Vectors.project(
                    gradient, Vectors.orthonormalize(problem.constraints().get().normals(x)));
        }
    }

    /** Whether {@link #hessian} needs no differences. */
    public boolean exactHessian() {
        return problem.hessian().isPresent()
                && problem.constraints().map(Constraints::curvatureInHessian).orElse(true);
    }

    /**
     * The Hessian at a point. Differences of the projected gradient include the constraints' curvature.
     *
     * @param central whether differences take two calls for second-order accuracy, or one
     */
    public LinearMap hessian(EvaluatedPoint point, boolean central) {
        if (!exactHessian()) {
            return new Differences(point, central);
        }
        LinearMap exact = problem.hessian().orElseThrow().at(point.x());
        return (vector, product) -> {
            requireBudget();
            products++;
            exact.apply(vector, product);
        };
    }

    /** Whether central differences so far had second differences that only noise explains: over a hundredth of the first. */
    public boolean differencesAreRough() {
        return largestSecondDifference > 0.01 * largestFirstDifference;
    }

    private void requireBudget() {
        if (total() >= budget) {
            throw new BudgetException();
        }
    }

    private final class Differences implements LinearMap {
        private final EvaluatedPoint point;
        private final boolean central;
        private final double[] x;
        private final double[] behind;

        Differences(EvaluatedPoint point, boolean central) {
            this.point = point;
            this.central = central;
            x = new double[point.x().length];
            behind = new double[x.length];
        }

        @Override
        public void apply(double[] vector, double[] product) {
            double h = problem.differenceStep() * problem.lengthScale() / length(vector);
            boolean hasAhead = gradientAt(h, vector, product);
            // Where one side gives no answer, the other still gives a first-order difference.
            boolean hasBehind = (central || !hasAhead) && gradientAt(-h, vector, behind);
            if (!hasAhead && !hasBehind) {
                throw new NotFiniteException();
            }
            if (!hasAhead) {
                Vectors.copy(point.gradient(), product);
            } else if (hasBehind) {
                largestFirstDifference = Math.max(largestFirstDifference, Vectors.distance(product, behind));
                largestSecondDifference = Math.max(
                        largestSecondDifference,
                        Vectors.distance(Vectors.scale(Vectors.sum(product, 1, behind), 0.5), point.gradient()));
            }
            Vectors.add(product, -1, hasBehind ? behind : point.gradient());
            Vectors.scale(product, (hasAhead && hasBehind ? 0.5 : 1) / h);
        }

        private boolean gradientAt(double h, double[] vector, double[] gradient) {
            Vectors.copy(point.x(), x);
            Vectors.add(x, h, vector);
            return Double.isFinite(evaluate(x, gradient)) && Vectors.finite(gradient);
        }
    }

    /** The counts so far, as the cost of a search. */
    public Evaluations spent() {
        return ResultFactory.evaluations(calls, 0, products);
    }

    /** The largest change of a coordinate in a step, in length scales. */
    public double extent(double[] step) {
        return Arrays.stream(step).map(Math::abs).max().orElse(0)
                * Math.sqrt(problem.cellVolume())
                / problem.lengthScale();
    }
}
