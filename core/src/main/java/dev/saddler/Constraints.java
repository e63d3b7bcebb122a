package dev.saddler;

import java.util.List;

/** Equations c(x) = 0 that confine a search to a surface. The index is counted within that surface. */
public interface Constraints {
    /** Returns new arrays with the gradient of each equation at {@code x}. */
    List<double[]> normals(double[] x);

    /** Moves {@code x}, in place, to the nearest point of the surface, or fills it with NaN if none is found. */
    void restore(double[] x);

    /** Whether the surface is flat. Exact Hessian products know nothing of its curvature, so they serve only then. */
    default boolean linear() {
        return false;
    }
}
