package dev.saddler.internal.published;

import dev.saddler.Flow;
import dev.saddler.Metric;
import dev.saddler.PaperOptions;
import dev.saddler.Problem;
import dev.saddler.internal.algebra.Davidson;
import dev.saddler.internal.algebra.Subspace;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.engine.AttemptFailedException;
import dev.saddler.internal.engine.Stepper;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.List;
import java.util.SplittableRandom;

/** Algorithm 1 of Gu, Zhang, Zhang and Zhou, arXiv:2501.14840: the k lowest modes at x, then M gradient steps of size Δt on W. */
public final class PaperStepper implements Stepper {
    /** Up to this many coordinates, the dense Hessian costs fewer products than an iteration on the modes. */
    private static final int DENSE = 24;

    /** The modes are exact as far as the iteration can tell. */
    private static final double MODE_ACCURACY = 1e-7;

    private static final int MODE_PRODUCTS = 500;

    /** An inner iteration this many length scales from x has diverged. */
    private static final double DIVERGENCE = 1e6;

    /** Halvings of a step that leaves the energy's domain; 2⁻⁴⁰ of a step is negligible. */
    private static final int HALVINGS = 40;

    private final Evaluator evaluator;
    private final PaperOptions options;
    private final int index;
    private final SplittableRandom random;
    private List<double[]> modes = List.of();
    private double[] curvatures = new double[0];
    private int iteration;
    private double rho = Double.NaN;

    public PaperStepper(Evaluator evaluator, PaperOptions options, int index, SplittableRandom random) {
        this.evaluator = evaluator;
        this.options = options;
        this.index = index;
        this.random = random;
    }

    @Override
    public EvaluatedPoint next(EvaluatedPoint here) {
        findModes(here);
        rho = options.rho() * Math.pow(options.rhoDecay(), iteration++);
        Problem problem = evaluator.problem();
        var auxiliary = new AuxiliaryFunction(evaluator, options, rho, here.x(), modes);
        Flow flow = problem.flow().orElseGet(() -> explicitFlow(problem.metric(), here.x().length));
        double[] y = here.x().clone();
        double[] gradient = new double[y.length];
        double[] step = new double[y.length];
        double limit = DIVERGENCE * problem.lengthScale() / Math.sqrt(problem.cellVolume());
        for (int i = 0; i < options.innerSteps(); i++) {
            for (int halvings = 0; !Double.isFinite(auxiliary.evaluate(y, gradient)) || !Vectors.finite(gradient); ) {
                takeBackHalf(y, step, halvings++);
            }
            flow.step(gradient, options.timeStep(), step);
            Vectors.add(y, -1, step);
            if (!(Vectors.distance(y, here.x()) < limit)) {
                throw new AttemptFailedException("the inner steps ran away");
            }
            problem.constraints().ifPresent(constraints -> constraints.restore(y));
        }
        for (int halvings = 0; ; halvings++) {
            EvaluatedPoint next = evaluator.visit(y.clone());
            if (next.finite()) {
                return next;
            }
            takeBackHalf(y, step, halvings);
        }
    }

    private static void takeBackHalf(double[] y, double[] step, int halvings) {
        if (halvings == HALVINGS) {
            throw new AttemptFailedException("the energy is not finite however short the step");
        }
        Vectors.add(y, 1, Vectors.scale(step, 0.5));
    }

    private static Flow explicitFlow(Metric metric, int dimension) {
        double[] whitened = new double[dimension];
        return (gradient, dt, step) -> {
            metric.whitenGradient(gradient, whitened);
            metric.unwhitenStep(whitened, step);
            Vectors.scale(step, dt);
        };
    }

    private void findModes(EvaluatedPoint here) {
        Problem problem = evaluator.problem();
        // The paper takes the lowest modes as they come. Only exact symmetries, which it does not have, are left out.
        TangentSpace space = new TangentSpace(
                problem, here.x(), problem.metric(), problem.zeroModes().exact());
        Subspace subspace = space.subspace(evaluator.hessian(here, true));
        if (space.freedom() <= DENSE) {
            subspace.fill();
        } else {
            var preconditioner = space.inverseOf(problem.prior().at(here.x()));
            modes.forEach(mode -> subspace.add(space.local(mode)));
            // A mode from elsewhere in the spectrum may have become the lowest; only a random vector can reveal it.
            int wanted = index + 1;
            while (subspace.size() < wanted && !subspace.complete()) {
                double[] smooth = new double[space.dimension()];
                preconditioner.apply(Vectors.random(space.dimension(), random), smooth);
                subspace.add(smooth);
            }
            Davidson.Goal goal = (value, residual) -> residual * residual
                    < MODE_ACCURACY * MODE_ACCURACY * Math.max(Math.abs(value), spread(subspace, wanted));
            new Davidson(subspace, preconditioner).refine(wanted, goal, MODE_PRODUCTS * wanted);
        }
        curvatures = subspace.eigensystem().lowest(index + 1);
        modes = subspace.modes(index).stream().map(space::step).toList();
    }

    private static double spread(Subspace subspace, int count) {
        double[] lowest = subspace.eigensystem().lowest(count);
        return lowest[lowest.length - 1] - lowest[0];
    }

    @Override
    public double[] curvatures() {
        return curvatures;
    }

    @Override
    public double rho() {
        return rho;
    }

    @Override
    public List<double[]> modes() {
        return modes;
    }
}
