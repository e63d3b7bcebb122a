package dev.saddler.internal.engine;

import dev.saddler.LinearMap;
import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.internal.algebra.Davidson;
import dev.saddler.internal.algebra.Subspace;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.Chart;
import dev.saddler.internal.evaluation.DifferenceProducts;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.ForceNoise;
import dev.saddler.internal.evaluation.MeasuredProduct;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link MultisecantFit} to the gradients of the search. Differences along the lowest modes of the true Hessian (probes)
 * are taken only at the start, and when the fit has too few negative eigenvalues.
 */
final class SecantHessian implements HessianModel {
    /** Pairs kept for each mode to climb. Older ones have negligible weights. */
    private static final int MEMORY = 20;

    /** The distance, in length scales, at which a pair is trusted as much as the prior. */
    private static final double HORIZON = 2;

    /** No pair is trusted more than one at this distance, which keeps the fit well conditioned. */
    private static final double NEAREST = 1e-5;

    /**
     * Probing ends when a mode's residual is this share of its eigenvalue, or of the SOFT share of the largest one: near
     * zero the sign does not matter, since the mode is climbed either way.
     */
    private static final double RESIDUAL = 0.3;

    private static final double SOFT = 0.1;

    /** The most probes for each mode, at the start and later. */
    private static final int FIRST_PROBES = 20;

    private static final int PROBES = 10;

    /** The fewest steps between two probings. Steps improve the fit too. */
    private static final int GAP = 3;

    /** The difference step, in length scales, of the prior's own derivative. It costs no call and has no noise. */
    private static final double PRIOR_STEP = 1e-6;

    /** A pair whose noise is a share ε of its signal counts as one at a distance of this many times ε length scales. */
    private static final double NOISE_DISTANCE = 4;

    /** A minimisation takes one probe, which cannot reveal noise, so a step under LONG_PROBE is longer by this factor. */
    private static final double MINIMISING_PROBE = 5;

    private static final double LONG_PROBE = 0.01;

    private final Evaluator evaluator;
    private final Problem problem;
    private final int index;
    private final SplittableRandom random;
    private final List<SecantPair> pairs = new ArrayList<>();
    private @Nullable Chart chart;
    private @Nullable EvaluatedPoint trialFrom;
    private @Nullable EvaluatedPoint trialTo;
    private int stepsSinceProbe;
    private final GivenHessian given = new GivenHessian();
    private Options.@Nullable FirstHessian first;
    private boolean contradicted;

    SecantHessian(Evaluator evaluator, int index, SplittableRandom random) {
        this.evaluator = evaluator;
        problem = evaluator.problem();
        this.index = index;
        this.random = random;
    }

    @Override
    public Subspace at(
            EvaluatedPoint here, TangentSpace space, List<double[]> directions, Function<Subspace, double[]> step) {
        var now = new Chart(here.x(), space);
        moveTo(now);
        takeFirstHessian(here, now);
        Subspace subspace = (pairs.isEmpty() && given.pairs().isEmpty()) || contradicted ? null : fit(now, directions);
        contradicted = false;
        if (subspace == null || (subspace.eigensystem().countBelow(0) < index && stepsSinceProbe >= GAP)) {
            List<SecantPair> before = List.copyOf(pairs);
            LinearMap hessian = hessian(here, now);
            try {
                probe(hessian, space, directions, subspace);
            } catch (DifferenceProducts.InconsistentException e) {
                pairs.clear();
                pairs.addAll(before);
                probe(hessian, space, directions, subspace);
            }
            subspace = fit(now, directions);
        }
        return subspace;
    }

    /** Offers a Hessian in place of the first probes. */
    void startFrom(Options.FirstHessian hessian) {
        first = hessian;
    }

    private void takeFirstHessian(EvaluatedPoint here, Chart now) {
        if (first != null && Vectors.distance(first.point(), here.x()) < GivenHessian.NEAR * problem.lengthScale()) {
            LinearMap local = now.space().whiten(first.hessian());
            given.sample(
                    (vector, product) -> {
                        local.apply(vector, product);
                        addConnection(here, now, vector, product);
                    },
                    now.space(),
                    here,
                    index,
                    random);
        }
        first = null;
    }

    @Override
    public void update(EvaluatedPoint from, EvaluatedPoint to) {
        trialFrom = from;
        trialTo = to;
        stepsSinceProbe++;
    }

    /** Each point and the next give a pair, as if they were a trial step. */
    @Override
    public void learn(List<EvaluatedPoint> earlier) {
        for (int i = 1; i < earlier.size(); i++) {
            EvaluatedPoint from = earlier.get(i - 1);
            if (Vectors.distance(from.x(), earlier.get(i).x()) > 0) {
                moveTo(new Chart(from.x(), TangentSpace.ofPrior(problem, from.x())));
                update(from, earlier.get(i));
            }
        }
    }

    /** Transports the pairs to a new chart, and adds that of the last trial step. */
    private void moveTo(Chart now) {
        Chart last = chart;
        chart = now;
        if (last == null || trialFrom == null || trialTo == null) {
            return;
        }
        if (Vectors.distance(last.x(), now.x()) > 0) {
            transport(allPairs(), last.transportTo(now));
        }
        double[] step = Vectors.sum(trialTo.x(), -1, trialFrom.x());
        // The pair describes the Hessian halfway, so it is whitened there.
        Chart middle = last.moved(problem, 0.5, step);
        double[] change = middle.space().gradient(Vectors.sum(trialTo.gradient(), -1, trialFrom.gradient()));
        if (last.curved()) {
            Chart end = Vectors.distance(trialTo.x(), now.x()) == 0 ? now : last.moved(problem, 1, step);
            change = Vectors.sum(
                    gradientIn(middle, end, trialTo.gradient()), -1, gradientIn(middle, last, trialFrom.gradient()));
        }
        double[] local = middle.space().local(step);
        var pair = new SecantPair(local, change, middle.x(), evaluator.length(step), Vectors.norm(local));
        transport(List.of(pair), middle.transportTo(now));
        remember(pair);
        // Near the end, a step's pair is mostly noise. A model that fails at once is replaced by the usual probes.
        if (pair.length() > 5 * problem.differenceStep() * problem.lengthScale()) {
            contradicted = given.dropIfContradicted(pair) && pairs.size() == 1;
        }
        trialFrom = null;
    }

    private List<SecantPair> allPairs() {
        return Stream.concat(given.pairs().stream(), pairs.stream()).toList();
    }

    private static double[] gradientIn(Chart target, Chart source, double[] gradient) {
        return source.transportTo(target).apply(source.space().gradient(gradient));
    }

    private static void transport(List<SecantPair> pairs, UnaryOperator<double[]> transport) {
        for (SecantPair pair : pairs) {
            Vectors.copy(transport.apply(pair.step()), pair.step());
            Vectors.copy(transport.apply(pair.change()), pair.change());
        }
    }

    private void remember(SecantPair pair) {
        if (Vectors.norm(pair.step()) > 0 && Vectors.finite(pair.change())) {
            pairs.add(pair);
        }
        if (pairs.size() > MEMORY * Math.max(1, index)) {
            pairs.remove(0);
        }
    }

    /** ω = HORIZON²/(distance² + noise²): the Hessian changes with distance, and noise spoils the shortest steps. */
    private double weight(SecantPair pair, Chart now, double noiseLength) {
        double distance = evaluator.length(Vectors.sum(pair.place(), -1, now.x())) / problem.lengthScale();
        double length = pair.length() / problem.lengthScale();
        double noise = Math.max(
                problem.differenceStep() * Math.max(1, problem.differenceStep() / length),
                NOISE_DISTANCE * noiseLength / pair.localLength());
        double nearest = Double.isInfinite(length) ? GivenHessian.DOUBT : NEAREST;
        return HORIZON * HORIZON / (distance * distance + noise * noise + nearest * nearest);
    }

    /** The fit to the pairs so far, at the point of the last model. */
    MultisecantFit fitted(EvaluatedPoint here, TangentSpace space) {
        return fitted(new Chart(here.x(), space), space.gradient(here.gradient()));
    }

    /** Adds the pair of a probe along a local unit vector, at the point of the last model. */
    void probeAlong(EvaluatedPoint here, TangentSpace space, double[] direction) {
        hessian(here, new Chart(here.x(), space)).apply(direction, new double[direction.length]);
    }

    private MultisecantFit fitted(Chart now, double[] gradient) {
        TangentSpace space = now.space();
        // If the pairs show no curvature, this scale gives a step of one length scale.
        double fallback = Vectors.norm(gradient) / problem.lengthScale() + Double.MIN_NORMAL;
        // The local length of a step whose change of the gradient is as large as its noise.
        ForceNoise noise = evaluator.noise();
        double noiseLength = noise.deviation() > 0 && noise.curvature() > 0
                ? Math.sqrt(2) * noise.deviation() * space.noiseGain() / noise.curvature()
                : 0;
        List<SecantPair> all = allPairs();
        double[] weights =
                all.stream().mapToDouble(pair -> weight(pair, now, noiseLength)).toArray();
        return new MultisecantFit(all, weights, fallback);
    }

    private Subspace fit(Chart now, List<double[]> directions) {
        TangentSpace space = now.space();
        MultisecantFit model = fitted(now, directions.get(0));
        var subspace = new Subspace(space.dimension(), model, space.excluded());
        directions.forEach(subspace::add);
        model.vectors().forEach(subspace::add);
        fillTo(subspace, index);
        return subspace;
    }

    private void fillTo(Subspace subspace, int size) {
        subspace.fillTo(size, () -> Vectors.random(subspace.dimension(), random));
    }

    /** The true Hessian in local variables. Each product becomes a secant pair. */
    private LinearMap hessian(EvaluatedPoint here, Chart now) {
        TangentSpace space = now.space();
        LinearMap exact = space.whiten(evaluator.hessian(here, false));
        double share =
                problem.differenceStep() * (index == 0 && problem.differenceStep() < LONG_PROBE ? MINIMISING_PROBE : 1);
        DifferenceProducts differences =
                evaluator.noisy() ? new DifferenceProducts(evaluator, here, space, share) : null;
        return (vector, product) -> {
            double localLength = Double.POSITIVE_INFINITY;
            if (differences == null) {
                exact.apply(vector, product);
            } else {
                MeasuredProduct measured = differences.along(vector, false);
                Vectors.copy(measured.image(), product);
                localLength = measured.length();
            }
            addConnection(here, now, vector, product);
            remember(new SecantPair(
                    vector.clone(),
                    product.clone(),
                    here.x(),
                    problem.differenceStep() * problem.lengthScale(),
                    localLength));
        };
    }

    private void addConnection(EvaluatedPoint here, Chart now, double[] vector, double[] product) {
        if (now.curved()) {
            // Along a curve, the gradient changes only by what is left after its parallel transport.
            double[] step = now.space().step(vector);
            double h = PRIOR_STEP * problem.lengthScale() / evaluator.length(step);
            Vectors.add(
                    product,
                    1 / h,
                    Vectors.sum(
                            gradientIn(now, now.moved(problem, h, step), here.gradient()),
                            -1,
                            gradientIn(now, now, here.gradient())));
        }
    }

    /** Looks for the lowest modes of the true Hessian, starting from those of the model if there is one. */
    private void probe(LinearMap hessian, TangentSpace space, List<double[]> directions, @Nullable Subspace model) {
        var subspace = new Subspace(space.dimension(), hessian, space.excluded());
        if (model == null) {
            if (subspace.add(directions.get(directions.size() - 1)) && index > 0 && !subspace.extend()) {
                // The gradient is an eigenvector, as on a line of symmetry, and shows nothing of the other modes.
                fillTo(subspace, 2);
            }
        } else {
            model.modes(index).forEach(subspace::add);
        }
        // Each start vector shows one mode of a degenerate set, such as the two bends of a straight molecule.
        fillTo(subspace, index > 1 && model == null ? subspace.size() + index : Math.max(1, index));
        new Davidson(subspace, null)
                .refine(
                        index,
                        (value, residual) -> residual
                                < RESIDUAL
                                        * Math.max(
                                                Math.abs(value),
                                                SOFT * subspace.eigensystem().largestMagnitude()),
                        index * (model == null ? FIRST_PROBES : PROBES));
        stepsSinceProbe = 0;
    }
}
