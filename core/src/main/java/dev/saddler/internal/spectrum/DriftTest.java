package dev.saddler.internal.spectrum;

import dev.saddler.LinearMap;
import dev.saddler.Problem;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.TangentSpace;

/**
 * Tells a small eigenvalue from zero by measuring it again one Newton step closer to the stationary point. A true one
 * stays. That of a symmetry all but vanishes. At a degenerate point (x³, x⁴) or on a tail that flattens out, it falls
 * to between a third and a half. No threshold on the eigenvalue itself could tell these apart in all units.
 */
final class DriftTest {
    private static final double VANISHED = 0.1;
    private static final double STEADY = 0.3;

    /** The Newton step is cut to this many length scales. */
    private static final double LONGEST = 0.5;

    private final TangentSpace space;
    private final LinearMap hessian;
    private final double floor;

    /** Steps from the point by {@code newton}, in local variables. Eigenvalues below {@code floor} are noise. */
    DriftTest(Evaluator evaluator, EvaluatedPoint point, TangentSpace space, double[] newton, double floor) {
        this.space = space;
        this.floor = floor;
        Problem problem = evaluator.problem();
        double[] step = space.step(newton);
        double share = Math.min(1, LONGEST * problem.lengthScale() / evaluator.length(step));
        double[] x = Vectors.sum(point.x(), share, step);
        // An exact Hessian needs the place alone.
        EvaluatedPoint closer =
                evaluator.exactHessian() ? new EvaluatedPoint(x, point.energy(), point.gradient()) : evaluator.visit(x);
        hessian = space.whiten(evaluator.hessian(closer, true));
    }

    Sign judge(double value, double[] mode) {
        double[] product = new double[space.dimension()];
        hessian.apply(mode, product);
        double closer = Vectors.dot(mode, product);
        if (Math.abs(closer) <= VANISHED * Math.abs(value) + floor) {
            return Sign.FLAT;
        }
        return Math.abs(closer - value) < STEADY * Math.abs(value) || closer / value > 1 ? Sign.CLEAR : Sign.DOUBTFUL;
    }
}
