package dev.saddler.fields.internal.metric;

import dev.saddler.fields.internal.operator.Transform;
import dev.saddler.internal.evaluation.SmoothingMetric;
import dev.saddler.internal.parallel.ParallelLoops;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A metric that is a positive function m of −Δ: M = Tᵀ D² T, with the orthogonal {@link Transform} T and D = diag
 * √m(k²). Its factor is L = Tᵀ D, so each change of variables costs one transform.
 */
public final class SpectralMetric implements SmoothingMetric {
    private final Transform transform;
    private final double[] roots;

    public SpectralMetric(Transform transform, DoubleUnaryOperator symbol) {
        this(transform, transform.symbol(eigenvalue -> Math.sqrt(symbol.applyAsDouble(eigenvalue))));
    }

    /** The metric with this diagonal D. */
    public SpectralMetric(Transform transform, double[] roots) {
        this.transform = transform;
        this.roots = roots;
    }

    /** Damps the modes of large m: multiplies each whitened coefficient by (min D / D)³. */
    @Override
    public void smooth(double[] whitened) {
        double smallestRoot = Arrays.stream(roots).min().orElseThrow();
        ParallelLoops.each(roots.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                double ratio = smallestRoot / roots[i];
                whitened[i] *= ratio * ratio * ratio;
            }
        });
    }

    @Override
    public void whitenGradient(double[] gradient, double[] whitened) {
        transform.forward(gradient, whitened);
        Transform.divide(whitened, roots, whitened);
    }

    @Override
    public void unwhitenGradient(double[] whitened, double[] gradient) {
        Transform.multiply(whitened, roots, gradient);
        transform.inverse(gradient, gradient);
    }

    @Override
    public void whitenStep(double[] step, double[] whitened) {
        transform.forward(step, whitened);
        Transform.multiply(whitened, roots, whitened);
    }

    @Override
    public void unwhitenStep(double[] whitened, double[] step) {
        Transform.divide(whitened, roots, step);
        transform.inverse(step, step);
    }
}
