package dev.saddler.atoms;

import dev.saddler.atoms.internal.symmetry.StructureMatcher;

/**
 * Tells whether two structures are one: whether a rigid motion, an inversion and a permutation of like atoms take one
 * to the other. In a cell, the motions are the translations and the rotations that keep the lattice.
 *
 * <p>It tries each motion that takes one or two anchor atoms to atoms like them, so no near miss can fool it, as one
 * can a fingerprint.
 */
public final class Congruence {
    private Congruence() {}

    /**
     * Whether a symmetry takes each atom of {@code a} to within {@code tolerance} of an atom of {@code b} that has the same
     * label and is frozen alike. Structures with different cells, charges or multiplicities are never the same.
     */
    public static boolean same(Structure a, Structure b, double tolerance) {
        return StructureMatcher.same(a, b, tolerance);
    }
}
