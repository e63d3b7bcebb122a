package dev.saddler.internal.spectrum;

import dev.saddler.LinearMap;
import dev.saddler.Problem;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.TangentSpace;

/**
 * Measures how far an eigenvalue moves over the Newton step to the stationary point. With the mode u, the change Δ of
 * the Hessian and the distance γ to the stiff eigenvalues, perturbation theory bounds that by
 *
 * <pre>|uᵀΔu| + r² / max(γ, r),   r = ‖Δu − (uᵀΔu) u‖</pre>
 *
 * A true eigenvalue stays. That of a symmetry, of a degenerate point (x³, x⁴) or of a tail that flattens out moves by half
 * of itself or more. No threshold on the eigenvalue itself could tell these apart in all units.
 */
final class DriftTest {
    /** The share of itself by which a true eigenvalue may move. */
    static final double STEADY = 0.25;

    /** The Newton step is cut to this many length scales. */
    private static final double LONGEST = 0.5;

    /** A shorter step than this share of the point's size is lengthened, since rounding would lose it. */
    private static final double SHORTEST = 1e-13;

    private final LinearMap hessian;

    /** Steps from the point by {@code newton}, in local variables, which must not be zero. */
    DriftTest(Evaluator evaluator, EvaluatedPoint point, TangentSpace space, double[] newton) {
        Problem problem = evaluator.problem();
        double[] step = space.step(newton);
        double length = evaluator.length(step);
        double wanted =
                Math.min(LONGEST * problem.lengthScale(), Math.max(length, SHORTEST * evaluator.length(point.x())));
        double[] x = Vectors.sum(point.x(), wanted / length, step);
        // An exact Hessian needs the place alone.
        EvaluatedPoint closer =
                evaluator.exactHessian() ? new EvaluatedPoint(x, point.energy(), point.gradient()) : evaluator.visit(x);
        hessian = space.whiten(evaluator.hessian(closer, true));
    }

    /** The bound for a unit mode, given its {@code image} under the Hessian at the point, and the {@code gap} γ. */
    double drift(double[] mode, double[] image, double gap) {
        double[] change = new double[mode.length];
        hessian.apply(mode, change);
        Vectors.add(change, -1, image);
        double along = Vectors.dot(mode, change);
        double across = Vectors.norm(Vectors.sum(change, -along, mode));
        return Math.abs(along) + (across == 0 ? 0 : across * (across / Math.max(gap, across)));
    }

    static boolean steady(double value, double drift) {
        return drift < STEADY * Math.abs(value);
    }
}
