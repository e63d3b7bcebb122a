package dev.saddler.internal.evaluation;

import dev.saddler.Metric;

/** A prior for samples of a function, where white noise is nearly all short waves and of no use as a direction. */
public interface SmoothingMetric extends Metric {
    /** Damps the short waves of a whitened vector, in place. */
    void smooth(double[] whitened);
}
