package dev.saddler.atoms.internal.symmetry;

import dev.saddler.atoms.internal.geometry.Isometry;

/** A motion that takes one structure onto another, with the atom there that each atom becomes. */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record AtomMap(Isometry motion, int[] partners) {
    /** The image of a displacement of all atoms (3N), which is turned and renumbered. */
    public double[] displacement(double[] vectors) {
        double[] turned = motion.translated(new double[3], new double[3]).apply(vectors);
        double[] image = new double[vectors.length];
        for (int atom = 0; atom < partners.length; atom++) {
            System.arraycopy(turned, 3 * atom, image, 3 * partners[atom], 3);
        }
        return image;
    }
}
