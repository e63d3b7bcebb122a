package dev.saddler.fields.internal.operator;

import dev.saddler.fields.Boundary;
import dev.saddler.fields.internal.Shapes;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The Cholesky factorisation F Fᵀ of A + s I, for the stiffness A of a mesh with an edge, where no fast transform applies.
 * F is a lower triangle whose rows are permuted back to the mesh's order.
 *
 * <p>The exact factor eliminates in the order of nested dissection (George, SIAM J. Numer. Anal. 10, 345 (1973)). The
 * incomplete one keeps the mesh's order, drops small entries and adds them to the diagonal, which keeps the row sums
 * (Gustafsson, BIT 18, 142 (1978)). Each method's output must be another array than its input.
 */
public final class MeshFactor {
    /** The incomplete factor drops entries below this share of their column's diagonal. */
    private static final double DROPPED = 3e-3;

    /** Sets of at most so many nodes are not dissected. */
    private static final int LEAF = 8;

    /** The node of each row and column. */
    private final int[] order;

    private final double[] diagonal;

    /** The entries below the diagonal, by columns, with ascending rows. */
    private final int[][] rows;

    private final double[][] entries;

    public MeshFactor(Mesh mesh, double shift, boolean exact) {
        int size = mesh.nodes();
        order = IntStream.range(0, size).toArray();
        if (exact) {
            dissect(mesh);
        }
        diagonal = new double[size];
        rows = new int[size][];
        entries = new double[size][];
        factor(mesh, shift, exact ? 0 : DROPPED);
    }

    private void dissect(Mesh mesh) {
        int[] shape = mesh.grid().shape();
        int[][] indices = new int[shape.length][order.length];
        int[] at = new int[shape.length];
        for (PointRun run : mesh.runs()) {
            for (int i = 0; i < run.length(); i++) {
                Shapes.unravel(shape, run.point() + i, at);
                for (int axis = 0; axis < at.length; axis++) {
                    indices[axis][run.first() + i] = at[axis];
                }
            }
        }
        int end = order.length;
        // The plane that closes a periodic axis separates too.
        for (int axis = 0; axis < shape.length; axis++) {
            int[] along = indices[axis];
            end = mesh.grid().boundary(axis) == Boundary.PERIODIC ? moveFirst(0, end, node -> along[node] > 0) : end;
        }
        dissect(indices, 0, end);
    }

    /** Puts the nodes of the middle plane across the longest extent last, after those on each of its sides. */
    private void dissect(int[][] indices, int from, int to) {
        if (to - from <= LEAF) {
            return;
        }
        int[] along = Arrays.stream(indices)
                .max(Comparator.comparingInt(axis ->
                        range(axis, from, to).getMax() - range(axis, from, to).getMin()))
                .orElseThrow();
        int middle = (int) Math.round(range(along, from, to).getAverage());
        int below = moveFirst(from, to, node -> along[node] < middle);
        int above = moveFirst(below, to, node -> along[node] > middle);
        dissect(indices, from, below);
        dissect(indices, below, above);
    }

    private IntSummaryStatistics range(int[] along, int from, int to) {
        return Arrays.stream(order, from, to).map(node -> along[node]).summaryStatistics();
    }

    /** Moves the nodes that pass a test to the front of a range, and returns where they end. */
    private int moveFirst(int from, int to, IntPredicate test) {
        int end = from;
        for (int i = from; i < to; i++) {
            int node = order[i];
            if (test.test(node)) {
                order[i] = order[end];
                order[end++] = node;
            }
        }
        return end;
    }

    /** Left-looking elimination. Each finished column waits in the list of the next row in which it has an entry. */
    private void factor(Mesh mesh, double shift, double dropped) {
        int size = order.length;
        int[] rowOf = new int[size];
        for (int row = 0; row < size; row++) {
            rowOf[order[row]] = row;
        }
        var column = new SparseColumn(size);
        int[] waiting = new int[size];
        int[] next = new int[size];
        int[] reached = new int[size];
        Arrays.fill(waiting, -1);
        for (int j = 0; j < size; j++) {
            double pivot = diagonal[j] + shift;
            for (Arm arm : mesh.node(order[j]).arms()) {
                pivot += arm.conductance();
                if (arm.end() == Arm.End.NODE && rowOf[order[j] + arm.offset()] > j) {
                    column.add(rowOf[order[j] + arm.offset()], -arm.conductance());
                }
            }
            for (int k = waiting[j]; k >= 0; ) {
                int following = next[k];
                double entry = entries[k][reached[k]++];
                pivot -= entry * entry;
                for (int i = reached[k]; i < rows[k].length; i++) {
                    column.add(rows[k][i], -entry * entries[k][i]);
                }
                enlist(k, reached[k], waiting, next);
                k = following;
            }
            finish(j, column, pivot, dropped * pivot);
            enlist(j, 0, waiting, next);
        }
    }

    private void enlist(int column, int entry, int[] waiting, int[] next) {
        if (entry < rows[column].length) {
            next[column] = waiting[rows[column][entry]];
            waiting[rows[column][entry]] = column;
        }
    }

    private void finish(int j, SparseColumn column, double pivot, double least) {
        int kept = 0;
        double lumped = pivot;
        for (int i = 0; i < column.count; i++) {
            int row = column.rows[i];
            column.listed[row] = false;
            if (Math.abs(column.values[row]) >= least) {
                column.rows[kept++] = row;
            } else {
                lumped += column.values[row];
                diagonal[row] += column.values[row];
                column.values[row] = 0;
            }
        }
        column.count = 0;
        diagonal[j] = Math.sqrt(lumped);
        rows[j] = Arrays.copyOf(column.rows, kept);
        Arrays.sort(rows[j]);
        entries[j] = new double[kept];
        for (int i = 0; i < kept; i++) {
            entries[j][i] = column.values[rows[j][i]] / diagonal[j];
            column.values[rows[j][i]] = 0;
        }
    }

    /** A dense column with the list of its entries that are in use. */
    private static final class SparseColumn {
        final double[] values;
        final boolean[] listed;
        final int[] rows;
        int count;

        SparseColumn(int size) {
            values = new double[size];
            listed = new boolean[size];
            rows = new int[size];
        }

        void add(int row, double value) {
            values[row] += value;
            if (!listed[row]) {
                listed[row] = true;
                rows[count++] = row;
            }
        }
    }

    /** Computes F⁻¹ b. */
    public void solve(double[] b, double[] out) {
        Arrays.setAll(out, row -> b[order[row]]);
        for (int j = 0; j < order.length; j++) {
            out[j] /= diagonal[j];
            addColumn(j, -out[j], out);
        }
    }

    /** Computes F⁻ᵀ z. */
    public void solveTransposed(double[] z, double[] out) {
        double[] permuted = new double[order.length];
        for (int j = order.length - 1; j >= 0; j--) {
            permuted[j] = (z[j] - dotColumn(j, permuted)) / diagonal[j];
            out[order[j]] = permuted[j];
        }
    }

    /** Computes F z. */
    public void multiply(double[] z, double[] out) {
        double[] permuted = new double[order.length];
        for (int j = 0; j < order.length; j++) {
            out[order[j]] = permuted[j] + diagonal[j] * z[j];
            addColumn(j, z[j], permuted);
        }
    }

    /** Computes Fᵀ u. */
    public void multiplyTransposed(double[] u, double[] out) {
        Arrays.setAll(out, row -> u[order[row]]);
        for (int j = 0; j < order.length; j++) {
            out[j] = diagonal[j] * out[j] + dotColumn(j, out);
        }
    }

    /** Computes (F Fᵀ)⁻¹ b. */
    public void invert(double[] b, double[] out) {
        double[] half = new double[order.length];
        solve(b, half);
        solveTransposed(half, out);
    }

    private void addColumn(int j, double factor, double[] target) {
        int[] places = rows[j];
        double[] values = entries[j];
        for (int i = 0; i < places.length; i++) {
            target[places[i]] += factor * values[i];
        }
    }

    private double dotColumn(int j, double[] vector) {
        int[] places = rows[j];
        double[] values = entries[j];
        double sum = 0;
        for (int i = 0; i < places.length; i++) {
            sum += values[i] * vector[places[i]];
        }
        return sum;
    }
}
