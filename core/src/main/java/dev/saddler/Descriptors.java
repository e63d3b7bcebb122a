package dev.saddler;

/**
 * Functions of the variables in which the difference between an energy and its {@link Helper} is smooth, such as inverse
 * distances of atoms. They have no unit, and the difference should change little until they have moved by about 1.
 */
@FunctionalInterface
public interface Descriptors {
    /**
     * One descriptor at a point.
     *
     * @param variables those that it depends on, the same at every point
     * @param slopes its derivative by each of them
     */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    record Value(double value, int[] variables, double[] slopes) {}

    /** All of them, in a fixed order. */
    Value[] at(double[] x);
}
