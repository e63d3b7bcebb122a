package dev.saddler;

import java.util.List;

/** Equations c(x) = 0 that confine a search to a surface. The index is counted within that surface. */
public interface Constraints {
    /** Returns new arrays with the gradient of each equation at {@code x}. */
    List<double[]> normals(double[] x);

    /** Moves {@code x}, in place, to the nearest point of the surface, or fills it with NaN if none is found. */
    void restore(double[] x);

    /** Whether the surface is flat. */
    default boolean linear() {
        return false;
    }

    /** Whether the problem's {@link Hessian} is that of the Lagrangian, as it is on a flat surface. Only then does it serve. */
    default boolean curvatureInHessian() {
        return linear();
    }

    /**
     * Whether a direction leads off the surface although {@link #normals} does not exclude it. Constraints that are too many
     * to list make such directions stable in the energy itself, and their eigenvalues are left out of the spectrum.
     */
    default boolean leaves(double[] x, double[] direction) {
        return false;
    }
}
