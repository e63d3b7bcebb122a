package dev.saddler.atoms.internal.geometry;

import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The connected components of atoms that are linked, possibly across the faces of a cell. It is a union-find in which
 * each atom also holds the whole number of cells by which it is shifted from its parent. A link within a component that
 * disagrees with those shifts joins the component to one of its own images. The differences generate its lattice.
 */
final class PeriodicGraph {
    private final Lattice lattice;
    private final double[] x;
    private final int[] parent;
    /** Three numbers for each atom: its shift from its parent, in cell vectors. */
    private final int[] cells;
    /** For a root: generators of its lattice in echelon form. Row k is zero, or has its first entry in column k. */
    private final Map<Integer, int[][]> periods = new HashMap<>();

    private final int[] difference = new int[3];
    private int components;

    /** Atoms at 3N positions, without links. */
    PeriodicGraph(Lattice lattice, double[] x) {
        this.lattice = lattice;
        this.x = x;
        components = x.length / 3;
        parent = IntStream.range(0, components).toArray();
        cells = new int[x.length];
    }

    int components() {
        return components;
    }

    boolean connected(int i, int j) {
        return rootOf(i) == rootOf(j);
    }

    /** Whether all atoms are one component that repeats along every cell vector. No further link can change that. */
    boolean complete() {
        return components == 1 && rank(0) == lattice.rank();
    }

    /** Links atom i to the image of atom j that lies at {@code vector} from it. */
    void link(int i, int j, double[] vector) {
        int a = rootOf(i);
        int b = rootOf(j);
        for (int axis = 0; axis < lattice.rank(); axis++) {
            double cell = lattice.fraction(axis, vector, 0)
                    - lattice.fraction(axis, x, 3 * j)
                    + lattice.fraction(axis, x, 3 * i);
            difference[axis] = cells[3 * i + axis] + (int) Math.rint(cell) - cells[3 * j + axis];
        }
        if (a == b) {
            addPeriod(a, difference);
            return;
        }
        int child = Math.max(a, b);
        parent[child] = Math.min(a, b);
        components--;
        for (int axis = 0; axis < 3; axis++) {
            cells[3 * child + axis] = child == b ? difference[axis] : -difference[axis];
        }
        int[][] inherited = periods.remove(child);
        for (int k = 0; inherited != null && k < 3; k++) {
            addPeriod(parent[child], inherited[k]);
        }
    }

    /** Links atom i to the nearest image of atom j, unless they are connected already. */
    void join(int i, int j) {
        if (!connected(i, j)) {
            double[] vector = Vectors3.between(x, i, j);
            lattice.minimumImage(vector, 0);
            link(i, j, vector);
        }
    }

    /** Euclid's algorithm on each column in turn, which keeps the echelon form. */
    private void addPeriod(int root, int[] period) {
        if (period[0] == 0 && period[1] == 0 && period[2] == 0) {
            return;
        }
        int[][] rows = periods.computeIfAbsent(root, key -> new int[3][3]);
        int[] rest = period.clone();
        for (int k = 0; k < 3; k++) {
            while (rest[k] != 0) {
                int[] row = rows[k];
                int times = row[k] / rest[k];
                for (int c = 0; c < 3; c++) {
                    row[c] -= times * rest[c];
                }
                rows[k] = rest;
                rest = row;
            }
        }
    }

    private int rank(int root) {
        int[][] rows = periods.get(root);
        return rows == null ? 0 : (rows[0][0] != 0 ? 1 : 0) + (rows[1][1] != 0 ? 1 : 0) + (rows[2][2] != 0 ? 1 : 0);
    }

    /** The lowest atom of a component. The atom given is attached to it directly, so its shift is from the root. */
    private int rootOf(int atom) {
        while (parent[parent[atom]] != parent[atom]) {
            // Path halving: each atom on the way is attached to its grandparent.
            for (int at = atom; parent[parent[at]] != parent[at]; at = parent[at]) {
                for (int axis = 0; axis < 3; axis++) {
                    cells[3 * at + axis] += cells[3 * parent[at] + axis];
                }
                parent[at] = parent[parent[at]];
            }
        }
        return parent[atom];
    }

    /** The components, in the order of their lowest atoms. */
    List<Fragment> fragments() {
        int[] sizes = new int[parent.length];
        for (int atom = 0; atom < parent.length; atom++) {
            sizes[rootOf(atom)]++;
        }
        int[][] members = new int[parent.length][];
        Arrays.setAll(members, root -> new int[sizes[root]]);
        for (int atom = parent.length - 1; atom >= 0; atom--) {
            members[parent[atom]][--sizes[parent[atom]]] = atom;
        }
        return Arrays.stream(members)
                .filter(atoms -> atoms.length > 0)
                .map(this::fragment)
                .toList();
    }

    private Fragment fragment(int[] atoms) {
        double[] shifts = new double[3 * atoms.length];
        if (rank(atoms[0]) == lattice.rank()) {
            return new Fragment(atoms, shifts, lattice);
        }
        for (int k = 0; k < atoms.length; k++) {
            System.arraycopy(translation(cells, 3 * atoms[k]), 0, shifts, 3 * k, 3);
        }
        List<double[]> vectors = new ArrayList<>();
        int[][] rows = periods.getOrDefault(atoms[0], new int[3][3]);
        for (int k = 0; k < 3; k++) {
            if (rows[k][k] != 0) {
                vectors.add(translation(rows[k], 0));
            }
        }
        return new Fragment(atoms, shifts, new Lattice(vectors.toArray(double[][]::new)));
    }

    private double[] translation(int[] counts, int offset) {
        double[] sum = new double[3];
        for (int axis = 0; axis < lattice.rank(); axis++) {
            Vectors.add(sum, counts[offset + axis], lattice.vector(axis));
        }
        return sum;
    }
}
