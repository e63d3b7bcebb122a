package dev.saddler.internal.evaluation;

import dev.saddler.LinearMap;
import dev.saddler.Metric;

/**
 * A prior of the form JᵀJ, where the rows of J(x) are the weighted gradients of redundant coordinates, such as bond
 * lengths and angles. An energy is far closer to quadratic in those coordinates than along straight lines.
 */
public interface CurvedMetric extends Metric {
    /**
     * The map J(x)ᵀ J(here), for a point x nearby. Between the two priors' whitened variables it is nearly a rotation,
     * which maps a vector to the one that changes the redundant coordinates alike.
     */
    LinearMap overlap(double[] x);
}
