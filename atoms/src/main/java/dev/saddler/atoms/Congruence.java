package dev.saddler.atoms;

import dev.saddler.atoms.internal.symmetry.StructureMatcher;

/**
 * Tests whether two structures are equal up to a rigid motion, an inversion and a permutation of like atoms. In a cell,
 * the motions are the translations and the rotations that preserve the lattice. A molecule in a box of vacuum may turn
 * freely, and fragments that are far apart each have a motion of their own.
 *
 * <p>The test constructs the motion and checks every atom. Unlike a comparison of fingerprints, it cannot confuse
 * different structures that have the same distances.
 */
public final class Congruence {
    private Congruence() {}

    /**
     * Whether a symmetry takes each atom of {@code a} to within {@code tolerance} of an atom of {@code b} that has the same
     * label and is frozen alike. Structures with different lattices, charges or multiplicities are never the same.
     */
    public static boolean same(Structure a, Structure b, double tolerance) {
        return StructureMatcher.same(a, b, tolerance);
    }
}
