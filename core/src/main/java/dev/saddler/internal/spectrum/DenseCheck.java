package dev.saddler.internal.spectrum;

import dev.saddler.internal.algebra.Eigensystem;
import dev.saddler.internal.algebra.Subspace;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.ArrayList;
import java.util.List;

/** The index from every eigenvalue of the Hessian. */
final class DenseCheck {
    /** Only eigenvalues this close in order to the change of sign are examined for being zero. */
    private static final int EXAMINED = 8;

    /** A Newton step longer than this many length scales is no rounding error: the point may be degenerate. */
    private static final double CLOSE = 1e-7;

    private DenseCheck() {}

    static Inertia at(Evaluator evaluator, EvaluatedPoint point, TangentSpace space, boolean stationary) {
        Subspace subspace = space.subspace(evaluator.hessian(point, true));
        subspace.fill();
        Eigensystem all = subspace.eigensystem();
        double floor = IndexCheck.noise(evaluator) * all.largestMagnitude();
        double[] newton = all.components(subspace.coordinates(space.gradient(point.gradient())));
        for (int i = 0; i < newton.length; i++) {
            newton[i] = Math.abs(all.value(i)) > floor ? -newton[i] / all.value(i) : 0;
        }
        double[] step = subspace.vector(all.combine(newton), new double[space.dimension()]);
        boolean far = !evaluator.problem().costlyEnergy()
                && evaluator.length(space.step(step))
                        > CLOSE * evaluator.problem().lengthScale();
        int change = all.countBelow(0);
        DriftTest drift = null;
        List<Double> values = new ArrayList<>();
        List<double[]> modes = new ArrayList<>();
        int flat = space.zeroModes();
        int doubtful = 0;
        for (int i = 0; i < all.size(); i++) {
            double value = all.value(i);
            double[] mode = subspace.mode(i);
            Sign sign = Math.abs(value) <= floor ? Sign.FLAT : Sign.CLEAR;
            boolean nearZero = far || Math.abs(value) < IndexCheck.NEAR_ZERO * all.largestMagnitude();
            boolean examined = i >= change - EXAMINED && values.size() < change + EXAMINED;
            if (sign == Sign.CLEAR && stationary && nearZero && examined && Vectors.norm(step) > 0) {
                drift = drift != null ? drift : new DriftTest(evaluator, point, space, step, floor);
                sign = drift.judge(value, mode);
            }
            switch (sign) {
                case FLAT -> flat++;
                case DOUBTFUL -> doubtful++;
                case CLEAR -> {
                    values.add(value);
                    modes.add(space.step(mode));
                }
            }
        }
        return new Inertia(
                true,
                values.stream().mapToDouble(Double::doubleValue).toArray(),
                values.stream().mapToDouble(value -> floor).toArray(),
                modes,
                flat,
                doubtful);
    }
}
