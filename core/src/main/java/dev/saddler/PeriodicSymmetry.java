package dev.saddler;

import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Shifts of coordinates by whole periods. */
final class PeriodicSymmetry implements Symmetry {
    private final double[] periods;

    PeriodicSymmetry(double[] periods) {
        if (!Vectors.finite(periods) || Arrays.stream(periods).anyMatch(period -> period < 0)) {
            throw new InvalidInputException(
                    "each period must be finite and positive, or 0 for a coordinate without one");
        }
        this.periods = periods.clone();
    }

    @Override
    public boolean same(double[] a, double[] b, double tolerance) {
        return Vectors.distance(alignment(a, b).apply(a), b) <= tolerance;
    }

    @Override
    public UnaryOperator<double[]> alignment(double[] moving, double[] fixed) {
        if (moving.length != periods.length) {
            throw new InvalidInputException("there are " + periods.length + " periods for " + moving.length
                    + " coordinates; give one for each, and 0 where there is none");
        }
        double[] shift = new double[periods.length];
        Arrays.setAll(shift, i -> periods[i] > 0 ? periods[i] * Math.rint((fixed[i] - moving[i]) / periods[i]) : 0);
        return x -> Vectors.sum(x, 1, shift);
    }
}
