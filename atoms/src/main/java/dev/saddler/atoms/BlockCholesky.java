package dev.saddler.atoms;

import java.util.Arrays;

/**
 * A Cholesky factor L with the same blocks as its matrix. For a full matrix it is exact. For a sparse one it is the
 * incomplete factor, whose cost grows in proportion to the number of atoms, and which is as good a guess of the Hessian
 * as the matrix was. All four products work in place.
 */
final class BlockCholesky {
    /** The first share by which the diagonal is raised when an incomplete factorisation breaks down. */
    private static final double FIRST_SHIFT = 0.01;

    private final int[][] columns;
    private final int[] counts;
    private final double[][] blocks;
    private final double[] diagonal;

    BlockCholesky(BlockMatrix matrix) {
        columns = matrix.columns;
        counts = matrix.counts;
        blocks = new double[counts.length][];
        diagonal = new double[matrix.diagonal.length];
        double shift = 0;
        while (!factor(matrix, shift)) {
            shift = Math.max(FIRST_SHIFT, 4 * shift);
            if (Double.isInfinite(shift)) {
                throw new IllegalStateException("the prior is not finite");
            }
        }
    }

    private boolean factor(BlockMatrix matrix, double shift) {
        int[] place = new int[counts.length];
        Arrays.fill(place, -1);
        for (int i = 0; i < counts.length; i++) {
            double[] row = Arrays.copyOf(matrix.blocks[i], 9 * counts[i]);
            blocks[i] = row;
            for (int e = 0; e < 9; e++) {
                diagonal[9 * i + e] = matrix.diagonal[9 * i + e] * (e % 4 == 0 ? 1 + shift : 1);
            }
            for (int n = 0; n < counts[i]; n++) {
                int j = columns[i][n];
                for (int m = 0; m < counts[j]; m++) {
                    int shared = place[columns[j][m]];
                    if (shared >= 0) {
                        subtractProduct(row, 9 * n, row, 9 * shared, blocks[j], 9 * m);
                    }
                }
                for (int r = 0; r < 3; r++) {
                    solveDiagonal(j, row, 9 * n + 3 * r);
                }
                subtractProduct(diagonal, 9 * i, row, 9 * n, row, 9 * n);
                place[j] = n;
            }
            for (int n = 0; n < counts[i]; n++) {
                place[columns[i][n]] = -1;
            }
            if (!factorDiagonal(9 * i)) {
                return false;
            }
        }
        return true;
    }

    /** C −= A Bᵀ. */
    private static void subtractProduct(double[] c, int atC, double[] a, int atA, double[] b, int atB) {
        for (int r = 0; r < 9; r += 3) {
            double x = a[atA + r];
            double y = a[atA + r + 1];
            double z = a[atA + r + 2];
            c[atC + r] -= x * b[atB] + y * b[atB + 1] + z * b[atB + 2];
            c[atC + r + 1] -= x * b[atB + 3] + y * b[atB + 4] + z * b[atB + 5];
            c[atC + r + 2] -= x * b[atB + 6] + y * b[atB + 7] + z * b[atB + 8];
        }
    }

    private boolean factorDiagonal(int at) {
        double[] d = diagonal;
        d[at] = Math.sqrt(d[at]);
        d[at + 3] /= d[at];
        d[at + 6] /= d[at];
        d[at + 4] = Math.sqrt(d[at + 4] - d[at + 3] * d[at + 3]);
        d[at + 7] = (d[at + 7] - d[at + 6] * d[at + 3]) / d[at + 4];
        d[at + 8] = Math.sqrt(d[at + 8] - d[at + 6] * d[at + 6] - d[at + 7] * d[at + 7]);
        d[at + 1] = 0;
        d[at + 2] = 0;
        d[at + 5] = 0;
        return d[at + 8] > 0;
    }

    private void solveDiagonal(int row, double[] v, int at) {
        int d = 9 * row;
        v[at] /= diagonal[d];
        v[at + 1] = (v[at + 1] - diagonal[d + 3] * v[at]) / diagonal[d + 4];
        v[at + 2] = (v[at + 2] - diagonal[d + 6] * v[at] - diagonal[d + 7] * v[at + 1]) / diagonal[d + 8];
    }

    /** v ← L⁻¹ v. */
    void solve(double[] v) {
        for (int i = 0; i < counts.length; i++) {
            addRow(i, -1, v);
            solveDiagonal(i, v, 3 * i);
        }
    }

    /** v ← L v. */
    void multiply(double[] v) {
        for (int i = counts.length - 1; i >= 0; i--) {
            for (int r = 2; r >= 0; r--) {
                v[3 * i + r] = Points.dot(diagonal, 9 * i + 3 * r, v, 3 * i);
            }
            addRow(i, 1, v);
        }
    }

    /** v ← L⁻ᵀ v. */
    void solveTransposed(double[] v) {
        for (int i = counts.length - 1; i >= 0; i--) {
            int d = 9 * i;
            int at = 3 * i;
            v[at + 2] /= diagonal[d + 8];
            v[at + 1] = (v[at + 1] - diagonal[d + 7] * v[at + 2]) / diagonal[d + 4];
            v[at] = (v[at] - diagonal[d + 3] * v[at + 1] - diagonal[d + 6] * v[at + 2]) / diagonal[d];
            addColumn(i, -1, v);
        }
    }

    /** v ← Lᵀ v. */
    void multiplyTransposed(double[] v) {
        for (int i = 0; i < counts.length; i++) {
            addColumn(i, 1, v);
            int d = 9 * i;
            int at = 3 * i;
            for (int c = 0; c < 3; c++) {
                v[at + c] = diagonal[d + c] * v[at] + diagonal[d + 3 + c] * v[at + 1] + diagonal[d + 6 + c] * v[at + 2];
            }
        }
    }

    /** vᵢ += sign · Σⱼ Lᵢⱼ vⱼ over j &lt; i. */
    private void addRow(int i, double sign, double[] v) {
        double[] row = blocks[i];
        int[] at = columns[i];
        double x = 0;
        double y = 0;
        double z = 0;
        for (int n = 0, count = counts[i]; n < count; n++) {
            x += Points.dot(row, 9 * n, v, 3 * at[n]);
            y += Points.dot(row, 9 * n + 3, v, 3 * at[n]);
            z += Points.dot(row, 9 * n + 6, v, 3 * at[n]);
        }
        v[3 * i] += sign * x;
        v[3 * i + 1] += sign * y;
        v[3 * i + 2] += sign * z;
    }

    /** vⱼ += sign · Lᵢⱼᵀ vᵢ for each j &lt; i. */
    private void addColumn(int i, double sign, double[] v) {
        double[] row = blocks[i];
        int[] at = columns[i];
        double x = sign * v[3 * i];
        double y = sign * v[3 * i + 1];
        double z = sign * v[3 * i + 2];
        for (int n = 0, count = counts[i]; n < count; n++) {
            int b = 9 * n;
            int j = 3 * at[n];
            v[j] += row[b] * x + row[b + 3] * y + row[b + 6] * z;
            v[j + 1] += row[b + 1] * x + row[b + 4] * y + row[b + 7] * z;
            v[j + 2] += row[b + 2] * x + row[b + 5] * y + row[b + 8] * z;
        }
    }
}
