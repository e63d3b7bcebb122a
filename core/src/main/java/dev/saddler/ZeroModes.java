package dev.saddler;

import java.util.List;

/** The directions in which a continuous symmetry leaves the energy unchanged, such as rigid motions. */
@FunctionalInterface
public interface ZeroModes {
    /** Returns new arrays that span these directions at {@code x}. They are independent, but need not be orthogonal. */
    List<double[]> at(double[] x);

    /**
     * Whether the symmetry is exact. One that is slightly broken, as translation is by a grid, leaves a small gradient
     * along its modes, which a search has to remove too.
     */
    default boolean exact() {
        return true;
    }

    /**
     * Whether the energy has no other continuous symmetry at {@code x}. A further eigenvalue that cannot be told from zero
     * then leaves the index unknown, however flat the energy is along its mode.
     */
    default boolean complete(double[] x) {
        return false;
    }
}
