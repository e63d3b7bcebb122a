package dev.saddler.fields.internal.metric;

import dev.saddler.Metric;
import dev.saddler.internal.algebra.Vectors;

/** The L² metric M = w I for the cell volume w, with {@code root} = √w. */
public record UniformMetric(double root) implements Metric {
    @Override
    public void whitenGradient(double[] gradient, double[] whitened) {
        scale(gradient, 1 / root, whitened);
    }

    @Override
    public void unwhitenGradient(double[] whitened, double[] gradient) {
        scale(whitened, root, gradient);
    }

    @Override
    public void whitenStep(double[] step, double[] whitened) {
        scale(step, root, whitened);
    }

    @Override
    public void unwhitenStep(double[] whitened, double[] step) {
        scale(whitened, 1 / root, step);
    }

    private static void scale(double[] in, double factor, double[] out) {
        Vectors.copy(in, out);
        Vectors.scale(out, factor);
    }
}
