package dev.saddler;

import java.util.Arrays;

/** A metric whose factor is diagonal. No entries at all stand for the identity. */
final class DiagonalMetric implements Metric {
    static final Metric IDENTITY = new DiagonalMetric(new double[0]);

    private final double[] roots;

    private DiagonalMetric(double[] roots) {
        this.roots = roots;
    }

    static Metric of(double[] entries) {
        return new DiagonalMetric(Arrays.stream(entries)
                .map(entry -> Math.sqrt(Require.positive("each entry of a metric", entry)))
                .toArray());
    }

    @Override
    public void whitenGradient(double[] gradient, double[] whitened) {
        System.arraycopy(gradient, 0, whitened, 0, gradient.length);
        for (int i = 0; i < roots.length; i++) {
            whitened[i] /= roots[i];
        }
    }

    @Override
    public void unwhitenGradient(double[] whitened, double[] gradient) {
        whitenStep(whitened, gradient);
    }

    @Override
    public void whitenStep(double[] step, double[] whitened) {
        System.arraycopy(step, 0, whitened, 0, step.length);
        for (int i = 0; i < roots.length; i++) {
            whitened[i] *= roots[i];
        }
    }

    @Override
    public void unwhitenStep(double[] whitened, double[] step) {
        whitenGradient(whitened, step);
    }
}
