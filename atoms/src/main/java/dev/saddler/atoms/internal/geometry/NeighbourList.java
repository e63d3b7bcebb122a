package dev.saddler.atoms.internal.geometry;

import dev.saddler.InvalidInputException;
import java.util.Arrays;

/**
 * A half Verlet list: each pair of atoms within a range, once for each periodic image. Atom i is paired with the sites
 * (see {@link GhostAtoms}) {@code partners[first[i]]} up to but excluding {@code partners[first[i + 1]]}. The list
 * extends beyond the range by a skin, and is rebuilt when an atom has moved more than half of the skin.
 */
public final class NeighbourList {
    /** The skin, as a fraction of the range. A thicker one needs fewer rebuilds, but lists more pairs. */
    private static final double SKIN = 0.07;

    /** A pair takes four bytes, and the heap must also hold a copy of the list while it grows. */
    private static final long MAX_PAIRS =
            Math.min(200_000_000, Runtime.getRuntime().maxMemory() / 16);

    public final int atoms;
    final int[] first;
    int[] partners = new int[0];

    /** The atom of each site. */
    int[] owner = new int[0];

    /** Three coordinates for each site. The first N sites are the atoms, wrapped into the cell. */
    double[] sites = new double[0];

    /** The greatest number of partners of any atom. */
    int maxPartners;

    private final Lattice lattice;
    private final double range;
    private final double[] builtAt;
    private GhostAtoms ghosts;

    public NeighbourList(Lattice lattice, double[] x, double range) {
        this.lattice = lattice;
        this.range = range;
        atoms = x.length / 3;
        first = new int[atoms + 1];
        builtAt = x.clone();
        ghosts = build();
    }

    /** Updates the list for 3N finite positions. */
    public void moveTo(double[] x) {
        double allowed = SKIN * range / 2;
        for (int atom = 0; atom < atoms && Double.isFinite(range); atom++) {
            double a = x[3 * atom] - builtAt[3 * atom];
            double b = x[3 * atom + 1] - builtAt[3 * atom + 1];
            double c = x[3 * atom + 2] - builtAt[3 * atom + 2];
            if (a * a + b * b + c * c > allowed * allowed) {
                System.arraycopy(x, 0, builtAt, 0, x.length);
                ghosts = build();
                return;
            }
        }
        ghosts.place(x, sites);
    }

    private GhostAtoms build() {
        double listRange = (1 + SKIN) * range;
        var copies = new GhostAtoms(lattice, builtAt, listRange);
        owner = copies.owner;
        sites = new double[3 * copies.count];
        copies.place(builtAt, sites);
        var bins = new NeighbourBins(sites, copies.count, listRange);
        int[] candidates = new int[copies.count];
        double[] squares = new double[copies.count];
        int pairs = 0;
        for (int i = 0; i < atoms; i++) {
            int count = Vectors3.select(
                    sites, i, candidates, 0, bins.candidatesAfter(i, candidates), listRange, candidates, squares, 0);
            if (pairs + count > partners.length) {
                if (pairs > MAX_PAIRS) {
                    throw new InvalidInputException(
                            atoms + " atoms have more than " + MAX_PAIRS
                                    + " pairs in range, which is the limit for this heap; check the units, or set a shorter cutoff");
                }
                partners = Arrays.copyOf(partners, pairs + pairs / 2 + count);
            }
            System.arraycopy(candidates, 0, partners, pairs, count);
            pairs += count;
            first[i + 1] = pairs;
            maxPartners = Math.max(maxPartners, count);
        }
        return copies;
    }
}
