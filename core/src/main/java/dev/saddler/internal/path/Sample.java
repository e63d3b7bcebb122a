package dev.saddler.internal.path;

import java.util.function.UnaryOperator;

/**
 * A place on a path.
 *
 * @param distance how far along the path it is
 * @param x its coordinates, or none if there are too many to keep
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record Sample(double distance, double energy, double[] x) {
    private static final int LARGEST = 10_000;

    public static Sample of(double distance, double energy, double[] x) {
        return new Sample(distance, energy, x.length > LARGEST ? new double[0] : x);
    }

    public Sample at(double other) {
        return new Sample(other, energy, x);
    }

    public Sample moved(UnaryOperator<double[]> map) {
        return x.length == 0 ? this : new Sample(distance, energy, map.apply(x));
    }
}
