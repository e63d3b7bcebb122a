package dev.saddler.internal.evaluation;

import dev.saddler.internal.algebra.Vectors;

/** A point with its energy and gradient. The arrays never change. */
@SuppressWarnings("ArrayRecordComponent") // Copies of a million numbers would cost more than they protect.
public record EvaluatedPoint(double[] x, double energy, double[] gradient) {
    public boolean finite() {
        return Double.isFinite(energy) && Double.isFinite(Vectors.dot(gradient, gradient));
    }
}
