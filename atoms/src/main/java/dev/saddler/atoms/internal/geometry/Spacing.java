package dev.saddler.atoms.internal.geometry;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.Elements;
import dev.saddler.atoms.Structure;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** The length scales of a structure, measured from its nearest-neighbour distances. */
public final class Spacing {
    /** Atoms closer than this many bond lengths overlap. No potential is meaningful there. */
    private static final double OVERLAP = 0.3;

    /**
     * The search range starts at two bond lengths, and is doubled up to this often until most atoms have a neighbour.
     */
    private static final int WIDENINGS = 8;

    private final double[] radii;
    private final double typical;
    private final double scale;
    private final boolean chemical;
    private final double longestContact;

    /** Measures a structure, and refuses one whose atoms overlap. */
    public Spacing(Structure structure, Lattice lattice, double bondLength) {
        this(structure, lattice, bondLength, OVERLAP);
    }

    /** Measures a structure without a potential, and so refuses none. */
    public Spacing(Structure structure, Lattice lattice) {
        this(structure, lattice, 1, 0);
    }

    private Spacing(Structure structure, Lattice lattice, double bondLength, double overlap) {
        int atoms = structure.size();
        radii = new double[atoms];
        Arrays.setAll(
                radii, i -> structure.atomicNumber(i) > 0 ? Elements.covalentRadius(structure.atomicNumber(i)) : 1);
        double[] nearest = new double[atoms];
        double[] ratios = new double[atoms];
        double range = 2 * bondLength;
        double usual = Double.POSITIVE_INFINITY;
        for (int attempt = 0; attempt < WIDENINGS && Double.isInfinite(usual); attempt++, range *= 2) {
            measure(
                    structure,
                    new NeighbourList(lattice, structure.positions(), range),
                    range,
                    bondLength,
                    overlap,
                    nearest,
                    ratios);
            usual = median(nearest);
        }
        boolean found = Double.isFinite(usual);
        typical = found ? usual : bondLength;
        scale = found ? median(ratios) : bondLength / (2 * median(radii));
        chemical = scale > 0.6 && scale < 1.6 && IntStream.range(0, atoms).allMatch(i -> structure.atomicNumber(i) > 0);
        Arrays.setAll(radii, i -> radii[i] * scale);
        longestContact = 2 * Arrays.stream(radii).max().orElseThrow();
    }

    private void measure(
            Structure structure,
            NeighbourList neighbours,
            double range,
            double bond,
            double overlap,
            double[] nearest,
            double[] ratios) {
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        Arrays.fill(ratios, Double.POSITIVE_INFINITY);
        var batch = new PairBatch();
        for (int i = 0; i < neighbours.atoms; i++) {
            batch.gather(neighbours, i, range);
            for (int n = 0; n < batch.count; n++) {
                int j = batch.atom(n);
                double r = Math.sqrt(batch.squares[n]);
                if (r < overlap * bond) {
                    throw new InvalidInputException(String.format(
                            Locale.ROOT,
                            "atoms %d (%s) and %d (%s) overlap: they are %.3g apart, and a bond is about %.3g long;"
                                    + " move them apart, or check the units",
                            i + 1,
                            structure.symbol(i),
                            j + 1,
                            structure.symbol(j),
                            r,
                            bond));
                }
                nearest[i] = Math.min(nearest[i], r);
                nearest[j] = Math.min(nearest[j], r);
                ratios[i] = Math.min(ratios[i], r / (radii[i] + radii[j]));
                ratios[j] = Math.min(ratios[j], r / (radii[i] + radii[j]));
            }
        }
    }

    /** The median distance from an atom to its nearest neighbour. */
    public double typical() {
        return typical;
    }

    /** The median ratio of an atom's shortest bond to the sum of the covalent radii. */
    public double scale() {
        return scale;
    }

    /**
     * Whether all atoms are real elements at distances that are plausible in Å: the shortest bonds are typically 0.6 to
     * 1.6 times the sum of the covalent radii.
     */
    public boolean chemical() {
        return chemical;
    }

    /** The contact distance of two atoms: the sum of their covalent radii, times {@link #scale}. */
    public double contact(int i, int j) {
        return radii[i] + radii[j];
    }

    public double longestContact() {
        return longestContact;
    }

    private static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[sorted.length / 2];
    }
}
