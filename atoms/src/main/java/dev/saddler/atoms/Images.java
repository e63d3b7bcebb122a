package dev.saddler.atoms;

import dev.saddler.InvalidInputException;
import java.util.Arrays;

/**
 * The atoms wrapped into the cell, followed by their periodic copies within a range of it. Of each two opposite copies
 * of the cell only one is taken, so that a pair across a face comes up once. Each is a "site": an atom and a fixed
 * shift. With sites, a cell may be skewed or shorter than the range, and pair loops need not know.
 */
final class Images {
    /** More sites than this mean a cell that is tiny beside the range, which is a mistake in the units. */
    private static final long MOST_SITES = 20_000_000;

    final int count;
    final int[] owner;
    final double[] shift;

    Images(Lattice lattice, double[] x, double range) {
        int atoms = x.length / 3;
        int[] reach = new int[3];
        double[] margin = new double[3];
        double most = atoms;
        for (int axis = 0; axis < lattice.rank(); axis++) {
            margin[axis] = range / lattice.height(axis);
            reach[axis] = (int) Math.ceil(margin[axis]);
            most *= 1 + 2 * margin[axis];
        }
        if (most > MOST_SITES) {
            throw new InvalidInputException("the cell is too small beside the range of " + range
                    + " between atoms; check the units of the Lattice and of the cutoff");
        }
        double[] inside = new double[3 * atoms];
        double[] wrap = new double[3 * atoms];
        for (int atom = 0; atom < atoms; atom++) {
            for (int axis = 0; axis < lattice.rank(); axis++) {
                double fraction = lattice.fraction(axis, x, 3 * atom);
                wrap[3 * atom + axis] = -Math.floor(fraction);
                inside[3 * atom + axis] = fraction + wrap[3 * atom + axis];
            }
        }
        int[] owners = new int[atoms];
        double[] shifts = new double[3 * atoms];

        int sites = 0;
        int cells = (2 * reach[0] + 1) * (2 * reach[1] + 1) * (2 * reach[2] + 1);
        int[] cell = new int[3];
        // The cells in lexical order from the middle on: the home cell, and then one of each two opposite ones.
        for (int step = 0; step <= cells / 2; step++) {
            for (int axis = 0, rest = step + cells / 2; axis < 3; rest /= 2 * reach[axis++] + 1) {
                cell[axis] = rest % (2 * reach[axis] + 1) - reach[axis];
            }
            for (int atom = 0; atom < atoms; atom++) {
                if (step > 0 && !near(inside, atom, cell, margin)) {
                    continue;
                }
                if (sites == owners.length) {
                    owners = Arrays.copyOf(owners, 2 * sites);
                    shifts = Arrays.copyOf(shifts, 6 * sites);
                }
                for (int axis = 0; axis < lattice.rank(); axis++) {
                    for (int c = 0; c < 3; c++) {
                        shifts[3 * sites + c] += (wrap[3 * atom + axis] + cell[axis]) * lattice.vector(axis)[c];
                    }
                }

                owners[sites++] = atom;
            }
        }
        count = sites;
        owner = owners;
        shift = shifts;
    }

    private static boolean near(double[] inside, int atom, int[] cell, double[] margin) {
        for (int axis = 0; axis < 3; axis++) {
            double fraction = inside[3 * atom + axis] + cell[axis];
            if (fraction < -margin[axis] || fraction > 1 + margin[axis]) {
                return false;
            }
        }
        return true;
    }

    /** Overwrites {@code sites} with the sites' positions when the atoms are at {@code x}. */
    void place(double[] x, double[] sites) {
        for (int site = 0, at = 0; site < count; site++, at += 3) {
            int atom = 3 * owner[site];
            sites[at] = x[atom] + shift[at];
            sites[at + 1] = x[atom + 1] + shift[at + 1];
            sites[at + 2] = x[atom + 2] + shift[at + 2];
        }
    }
}
