package dev.saddler.atoms.internal.prior;

import java.util.Arrays;

/** The lower triangle of a sparse symmetric matrix of 3 × 3 blocks, with one block row for each moving atom. */
final class BlockMatrix {
    /**
     * For each row: the ascending columns of its blocks left of the diagonal. The first {@code counts[row]} are in use.
     */
    final int[][] columns;

    final int[] counts;

    /** For each row: nine numbers for each of those blocks, in row-major order. */
    final double[][] blocks;

    /** Nine numbers for each diagonal block. */
    final double[] diagonal;

    /** Whether all blocks are stored. The columns then never change, and a factorisation is exact. */
    final boolean full;

    /** A zero matrix. */
    BlockMatrix(int rows, boolean full) {
        this.full = full;
        columns = new int[rows][];
        counts = new int[rows];
        blocks = new double[rows][];
        diagonal = new double[9 * rows];
        for (int row = 0; row < rows; row++) {
            counts[row] = full ? row : 0;
            columns[row] = new int[full ? row : 16];
            blocks[row] = new double[9 * columns[row].length];
            Arrays.setAll(columns[row], column -> column);
        }
    }

    /** Sets the matrix to zero, and keeps its arrays. */
    void clear() {
        Arrays.fill(diagonal, 0);
        for (int row = 0; row < counts.length; row++) {
            if (full) {
                Arrays.fill(blocks[row], 0);
            } else {
                counts[row] = 0;
            }
        }
    }

    /** Adds weight · a bᵀ + isotropic · I to a block, where column ≤ row. */
    void add(int row, int column, double weight, double[] a, int offsetA, double[] b, int offsetB, double isotropic) {
        int at = row == column ? 9 * row : 9 * find(row, column);
        double[] target = row == column ? diagonal : blocks[row];
        for (int r = 0; r < 3; r++) {
            double factor = weight * a[offsetA + r];
            target[at + 3 * r] += factor * b[offsetB];
            target[at + 3 * r + 1] += factor * b[offsetB + 1];
            target[at + 3 * r + 2] += factor * b[offsetB + 2];
            target[at + 4 * r] += isotropic;
        }
    }

    /** The position of a block within its row. A zero block is inserted if there is none. */
    private int find(int row, int column) {
        int count = counts[row];
        int place = count == row ? column : Arrays.binarySearch(columns[row], 0, count, column);
        if (place >= 0) {
            return place;
        }
        place = -place - 1;
        if (count == columns[row].length) {
            columns[row] = Arrays.copyOf(columns[row], 2 * count);
            blocks[row] = Arrays.copyOf(blocks[row], 18 * count);
        }
        System.arraycopy(columns[row], place, columns[row], place + 1, count - place);
        System.arraycopy(blocks[row], 9 * place, blocks[row], 9 * place + 9, 9 * (count - place));
        columns[row][place] = column;
        Arrays.fill(blocks[row], 9 * place, 9 * place + 9, 0);
        counts[row]++;
        return place;
    }
}
