package dev.saddler.internal.path;

import dev.saddler.Metric;
import dev.saddler.internal.algebra.Vectors;

/** Lengths in a metric M. */
public record MetricNorm(Metric metric) {
    public double length(double[] step) {
        double[] whitened = new double[step.length];
        metric.whitenStep(step, whitened);
        return Vectors.norm(whitened);
    }

    public double distance(double[] a, double[] b) {
        return length(Vectors.sum(a, -1, b));
    }

    /** A new step of length 1. */
    double[] unit(double[] step) {
        return Vectors.scale(step.clone(), 1 / length(step));
    }

    /** The norm of a gradient, √(gᵀM⁻¹g). */
    double slope(double[] gradient) {
        double[] whitened = new double[gradient.length];
        metric.whitenGradient(gradient, whitened);
        return Vectors.norm(whitened);
    }

    /** M s, as a new array. */
    double[] times(double[] step) {
        double[] whitened = new double[step.length];
        double[] product = new double[step.length];
        metric.whitenStep(step, whitened);
        metric.unwhitenGradient(whitened, product);
        return product;
    }
}
