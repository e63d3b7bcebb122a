package dev.saddler.fields.internal.metric;

import dev.saddler.Metric;
import dev.saddler.fields.internal.operator.Mesh;
import dev.saddler.fields.internal.operator.MeshFactor;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.SmoothingMetric;

/** Metrics that are root² times a power of F Fᵀ = A + s, for a {@link MeshFactor} F. */
public final class FactorMetrics {
    private FactorMetrics() {}

    /** The first power, with the factor F. */
    public record Plain(MeshFactor factor, double root) implements SmoothingMetric {
        @Override
        public void whitenGradient(double[] gradient, double[] whitened) {
            factor.solve(gradient, whitened);
            Vectors.scale(whitened, 1 / root);
        }

        @Override
        public void unwhitenGradient(double[] whitened, double[] gradient) {
            factor.multiply(whitened, gradient);
            Vectors.scale(gradient, root);
        }

        @Override
        public void whitenStep(double[] step, double[] whitened) {
            factor.multiplyTransposed(step, whitened);
            Vectors.scale(whitened, root);
        }

        @Override
        public void unwhitenStep(double[] whitened, double[] step) {
            factor.solveTransposed(whitened, step);
            Vectors.scale(step, 1 / root);
        }

        /** Applies (Fᵀ F)⁻¹ twice, and keeps the length. */
        @Override
        public void smooth(double[] whitened) {
            double length = Vectors.norm(whitened);
            double[] step = new double[whitened.length];
            for (int pass = 0; pass < 2; pass++) {
                factor.solveTransposed(whitened, step);
                factor.solve(step, whitened);
                Vectors.scale(whitened, length / Vectors.norm(whitened));
            }
        }
    }

    /** The inverse, with the factor F⁻ᵀ. Steps and gradients change places. */
    public record Inverse(MeshFactor factor, double root) implements Metric {
        private Plain dual() {
            return new Plain(factor, 1 / root);
        }

        @Override
        public void whitenGradient(double[] gradient, double[] whitened) {
            dual().whitenStep(gradient, whitened);
        }

        @Override
        public void unwhitenGradient(double[] whitened, double[] gradient) {
            dual().unwhitenStep(whitened, gradient);
        }

        @Override
        public void whitenStep(double[] step, double[] whitened) {
            dual().whitenGradient(step, whitened);
        }

        @Override
        public void unwhitenStep(double[] whitened, double[] step) {
            dual().unwhitenGradient(whitened, step);
        }
    }

    /** The square, with the symmetric factor A + s. F must be exact. */
    public record Squared(Mesh mesh, double shift, MeshFactor factor, double root) implements SmoothingMetric {
        @Override
        public void whitenGradient(double[] gradient, double[] whitened) {
            factor.invert(gradient, whitened);
            Vectors.scale(whitened, 1 / root);
        }

        @Override
        public void unwhitenGradient(double[] whitened, double[] gradient) {
            mesh.stiffness(root * shift, root, whitened, gradient);
        }

        @Override
        public void whitenStep(double[] step, double[] whitened) {
            unwhitenGradient(step, whitened);
        }

        @Override
        public void unwhitenStep(double[] whitened, double[] step) {
            whitenGradient(whitened, step);
        }

        @Override
        public void smooth(double[] whitened) {
            double[] once = new double[whitened.length];
            factor.invert(whitened, once);
            factor.invert(Vectors.scale(once, shift * shift), whitened);
        }
    }
}
