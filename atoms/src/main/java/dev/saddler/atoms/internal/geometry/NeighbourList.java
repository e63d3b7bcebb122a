package dev.saddler.atoms.internal.geometry;

import dev.saddler.InvalidInputException;
import java.util.Arrays;

/**
 * Each pair of atoms within a range, once for each periodic copy. Atom i is paired with the sites {@code
 * partners[first[i]]} up to {@code first[i + 1]}. The list reaches a little further than the range, and is built again
 * only when an atom has moved far enough to spoil it.
 */
public final class NeighbourList {
    /** The list's extra reach, as a share of the range. */
    private static final double SKIN = 0.07;

    /** Four bytes each, with room in the heap for the list to be copied as it grows. */
    private static final long MAX_PAIRS =
            Math.min(200_000_000, Runtime.getRuntime().maxMemory() / 16);

    public final int atoms;
    final int[] first;
    int[] partners = new int[0];

    /** The atom of each site. */
    int[] owner = new int[0];

    /** The sites' positions. The first ones are the atoms, wrapped into the cell. */
    double[] sites = new double[0];

    /** The most partners of one atom. */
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

    /** Follows the atoms to finite positions {@code x}. */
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
