package dev.saddler;

/** A matrix known by its products. */
@FunctionalInterface
public interface LinearMap {
    /** Overwrites {@code product} with the matrix times {@code vector}. The two are different arrays. */
    void apply(double[] vector, double[] product);
}
