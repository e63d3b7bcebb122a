package dev.saddler.atoms.internal.geometry;

import dev.saddler.InvalidInputException;
import java.util.Arrays;

/**
 * The atoms wrapped into the cell, followed by their periodic images within a range of it. Each entry is a <i>site</i>:
 * an atom plus a fixed lattice shift. Pair loops over sites need no periodic logic, even if the cell is skewed or
 * shorter than the range. Of each two opposite neighbouring cells only one is included, so that a pair across a face is
 * listed once.
 */
final class GhostAtoms {
    /** More sites than this mean that the cell is tiny compared with the range, which indicates wrong units. */
    private static final long MAX_SITES = 20_000_000;

    /** The number of sites. */
    int count;
    /** The atom of each site. */
    int[] owner;
    /** The lattice shift of each site, three numbers each. */
    double[] shift;

    private final Lattice lattice;

    /** The range divided by the cell's height, for each axis. */
    private final double[] margin = new double[3];

    /** For each atom and axis (3N): the whole number of cells that wraps it into the home cell. */
    private final double[] wrap;

    /** For each atom and axis (3N): its fractional coordinate after wrapping. */
    private final double[] inside;

    GhostAtoms(Lattice lattice, double[] x, double range) {
        this.lattice = lattice;
        int atoms = x.length / 3;
        int[] layers = new int[3];
        double estimate = atoms;
        for (int axis = 0; axis < lattice.rank(); axis++) {
            margin[axis] = range / lattice.height(axis);
            layers[axis] = (int) Math.ceil(margin[axis]);
            estimate *= 1 + 2 * margin[axis];
        }
        if (estimate > MAX_SITES) {
            throw new InvalidInputException("the cell is too small beside the range of " + range
                    + " between atoms; check the units of the Lattice and of the cutoff");
        }
        inside = new double[3 * atoms];
        wrap = new double[3 * atoms];
        owner = new int[atoms];
        shift = new double[3 * atoms];
        for (int axis = 0; axis < lattice.rank(); axis++) {
            wrapAlong(axis, x);
        }
        int cells = (2 * layers[0] + 1) * (2 * layers[1] + 1) * (2 * layers[2] + 1);
        int[] cell = new int[3];
        // The cells in lexical order from the middle on: the home cell, and then one of each two opposite ones.
        for (int step = 0; step <= cells / 2; step++) {
            for (int axis = 0, rest = step + cells / 2; axis < 3; rest /= 2 * layers[axis++] + 1) {
                cell[axis] = rest % (2 * layers[axis] + 1) - layers[axis];
            }
            addCell(cell, step == 0);
        }
    }

    private void wrapAlong(int axis, double[] x) {
        for (int at = 0; at < x.length; at += 3) {
            double fraction = lattice.fraction(axis, x, at);
            wrap[at + axis] = -Math.floor(fraction);
            inside[at + axis] = fraction + wrap[at + axis];
        }
    }

    private void addCell(int[] cell, boolean home) {
        for (int atom = 0; 3 * atom < inside.length; atom++) {
            if (home || (near(atom, cell, 0) && near(atom, cell, 1) && near(atom, cell, 2))) {
                addSite(atom, cell);
            }
        }
    }

    private boolean near(int atom, int[] cell, int axis) {
        double fraction = inside[3 * atom + axis] + cell[axis];
        return fraction >= -margin[axis] && fraction <= 1 + margin[axis];
    }

    private void addSite(int atom, int[] cell) {
        if (count == owner.length) {
            owner = Arrays.copyOf(owner, 2 * count);
            shift = Arrays.copyOf(shift, 6 * count);
        }
        for (int axis = 0; axis < lattice.rank(); axis++) {
            double cells = wrap[3 * atom + axis] + cell[axis];
            double[] vector = lattice.vector(axis);
            shift[3 * count] += cells * vector[0];
            shift[3 * count + 1] += cells * vector[1];
            shift[3 * count + 2] += cells * vector[2];
        }
        owner[count++] = atom;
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
