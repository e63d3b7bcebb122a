package dev.saddler;

import java.util.function.ToDoubleFunction;

/** A stop test of the user's own: some measure of the gradient, such as the largest force, below a limit. */
public final class Tolerance {
    private final String name;
    private final ToDoubleFunction<double[]> measure;
    private final double limit;

    private Tolerance(String name, ToDoubleFunction<double[]> measure, double limit) {
        this.name = name;
        this.measure = measure;
        this.limit = limit;
    }

    /**
     * Makes a test.
     *
     * @param name what messages call the measure, such as "largest force"
     * @param measure a norm of the gradient, which it must not change
     * @param limit a positive bound
     */
    public static Tolerance of(String name, ToDoubleFunction<double[]> measure, double limit) {
        return new Tolerance(name, measure, Require.positive("the limit on the " + name, limit));
    }

    public String name() {
        return name;
    }

    public double measure(double[] gradient) {
        return measure.applyAsDouble(gradient);
    }

    public double limit() {
        return limit;
    }
}
