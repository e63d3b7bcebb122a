package dev.saddler.internal.spectrum;

import dev.saddler.InvalidInputException;
import dev.saddler.Problem;
import dev.saddler.internal.algebra.NotFiniteException;
import dev.saddler.internal.evaluation.CheckPhase;
import dev.saddler.internal.evaluation.CurvedMetric;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** Counts the Hessian's negative eigenvalues at a point, choosing between the dense and the iterative way, for exact or for noisy forces. */
public final class IndexCheck {
    /** The dense Hessian of more coordinates than this takes gigabytes and hours. */
    public static final int DENSE_LIMIT = 5000;

    /** An eigenvalue below this share of the largest may be zero at the stationary point. */
    static final double NEAR_ZERO = 1e-3;

    /** Up to these sizes the dense Hessian costs no more than an iteration: with exact products, and with two calls each. */
    private static final int DENSE_EXACT = 24;

    private static final int DENSE_FRUGAL = 4;

    private final Evaluator evaluator;
    private final boolean full;
    private final boolean frugal;
    private final SplittableRandom random;
    private Supplier<Optional<Problem>> model = Optional::empty;

    /**
     * Makes a check.
     *
     * @param full whether to use the dense Hessian whatever the size
     * @param frugal whether to spend calls on the signs alone, and leave the eigenvalues as estimates
     */
    public IndexCheck(Evaluator evaluator, boolean full, boolean frugal, SplittableRandom random) {
        this.evaluator = evaluator;
        this.full = full;
        this.frugal = frugal;
        this.random = random;
    }

    /** Lets a cheap likeness of the problem choose the directions of differences, and returns this check. It supplies no sign. */
    public IndexCheck guidedBy(Supplier<Optional<Problem>> likeness) {
        model = likeness;
        return this;
    }

    /** Refuses a dense Hessian that is too large. */
    public static void requireDenseFits(int dimension) {
        if (dimension > DENSE_LIMIT) {
            throw new InvalidInputException("the dense Hessian is limited to " + DENSE_LIMIT
                    + " coordinates, and this problem has " + dimension + "; use verify lowest");
        }
    }

    /** The share of the largest eigenvalue below which one is rounding error, or the error of a central difference. */
    static double noise(Evaluator evaluator) {
        double step = evaluator.problem().differenceStep();
        return evaluator.exactHessian() ? 1e-13 : Math.max(step * step, 1e-9);
    }

    /**
     * Checks a point.
     *
     * @param hints guesses of the unstable modes, which save products and cannot change the result
     * @param stationary whether the point stands for a stationary point nearby, whose eigenvalues are the ones wanted
     */
    public Inertia at(EvaluatedPoint point, List<double[]> hints, boolean stationary) {
        return CheckPhase.during(() -> inertia(point, hints, stationary));
    }

    private Inertia inertia(EvaluatedPoint point, List<double[]> hints, boolean stationary) {
        TangentSpace space = TangentSpace.ofMetric(evaluator.problem(), point.x());
        if (space.freedom() == 0) {
            return Inertia.rigid(space.zeroModes());
        }
        try {
            if (!evaluator.noisy()) {
                Inertia inertia = ofExactForces(point, space, hints, stationary);
                if (!evaluator.differencesAreRough()) {
                    return evaluator
                            .problem()
                            .constraints()
                            .map(surface -> inertia.without(mode -> surface.leaves(point.x(), mode)))
                            .orElse(inertia);
                }
            }
            var check = new DifferenceCheck(evaluator, point, space, stationary, random);
            Inertia inertia =
                    full || space.freedom() <= DENSE_FRUGAL ? check.dense() : check.lowest(hints, model.get());
            // Only exact forces can show that a flat mode belongs to a symmetry. Atoms declare all of theirs.
            boolean mayBeSymmetry = inertia.uncertain() > 0
                    && evaluator.noise().deviation() == 0
                    && !(evaluator.problem().prior().at(point.x()) instanceof CurvedMetric);
            if (mayBeSymmetry) {
                Inertia exact = ofExactForces(point, space, hints, stationary);
                return exact.flat() >= inertia.flat() + inertia.uncertain() ? exact : inertia;
            }
            return inertia;
        } catch (NotFiniteException e) {
            return Inertia.UNKNOWN;
        }
    }

    private Inertia ofExactForces(EvaluatedPoint point, TangentSpace space, List<double[]> hints, boolean stationary) {
        int small = frugal && !evaluator.exactHessian() ? DENSE_FRUGAL : DENSE_EXACT;
        if (full || space.freedom() <= small || evaluator.problem().unlikeScales()) {
            return DenseCheck.at(evaluator, point, space, stationary);
        }
        Inertia inertia = new IterativeCheck(evaluator, point, space, frugal, stationary, random).run(hints);
        boolean denseIsCheap = !frugal && space.dimension() <= DENSE_LIMIT / 4;
        return inertia.established() || !denseIsCheap ? inertia : DenseCheck.at(evaluator, point, space, stationary);
    }
}
