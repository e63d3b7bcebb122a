package dev.saddler.atoms.internal.prior;

import dev.saddler.atoms.internal.geometry.Vectors3;
import java.util.Arrays;

/**
 * A block Cholesky factorisation A ≈ L Lᵀ in which L has the sparsity pattern of A. It is exact for a full matrix. For
 * a sparse one it is the incomplete factorisation IC(0): L Lᵀ equals A on the pattern, and the cost is linear in the
 * number of atoms. That suffices because A is itself only a model Hessian.
 *
 * <p>If a pivot is not positive, the factorisation restarts on A + α diag(A) with growing α (Manteuffel, Math. Comp.
 * 34, 473 (1980)). The four products work in place, on vectors with three numbers for each block row.
 */
final class BlockCholesky {
    /** The first α. It is small, to change the matrix little, and grows fourfold at each further breakdown. */
    private static final double FIRST_SHIFT = 0.01;

    private final int[][] columns;
    private final int[] counts;
    private final double[][] blocks;
    private final double[] diagonal;
    /** The reciprocals of L's diagonal entries, since divisions would dominate the time of a solve. */
    private final double[] inverses;

    /** Factors a matrix, which may change afterwards. */
    BlockCholesky(BlockMatrix matrix) {
        counts = matrix.counts.clone();
        columns = matrix.columns.clone();
        for (int i = 0; i < counts.length && !matrix.full; i++) {
            columns[i] = Arrays.copyOf(columns[i], counts[i]);
        }
        blocks = new double[counts.length][];
        diagonal = new double[matrix.diagonal.length];
        inverses = new double[3 * counts.length];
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
            blocks[i] = Arrays.copyOf(matrix.blocks[i], 9 * counts[i]);
            for (int e = 0; e < 9; e++) {
                diagonal[9 * i + e] = matrix.diagonal[9 * i + e] * (e % 4 == 0 ? 1 + shift : 1);
            }
            factorRow(i, place);
            if (!factorDiagonal(i)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Lᵢⱼ = (Aᵢⱼ − Σₖ Lᵢₖ Lⱼₖᵀ) Lⱼⱼ⁻ᵀ for each j &lt; i, then Aᵢᵢ −= Σₖ Lᵢₖ Lᵢₖᵀ. The scratch array {@code place} maps
     * a column to its position in row i, and is all −1 on entry and on exit.
     */
    private void factorRow(int i, int[] place) {
        double[] row = blocks[i];
        for (int n = 0; n < counts[i]; n++) {
            int j = columns[i][n];
            subtractProducts(row, 9 * n, row, place, j);
            for (int r = 0; r < 3; r++) {
                solveDiagonal(j, row, 9 * n + 3 * r);
            }
            place[j] = n;
        }
        subtractProducts(diagonal, 9 * i, row, place, i);
        for (int n = 0; n < counts[i]; n++) {
            place[columns[i][n]] = -1;
        }
    }

    /** C −= Σₖ Aₖ Lⱼₖᵀ, over the columns k that both row j and the row {@code a} contain. */
    private void subtractProducts(double[] c, int atC, double[] a, int[] place, int j) {
        double[] b = blocks[j];
        int[] column = columns[j];
        // Scalars stay in registers, unlike the elements of an array.
        double xx = 0;
        double xy = 0;
        double xz = 0;
        double yx = 0;
        double yy = 0;
        double yz = 0;
        double zx = 0;
        double zy = 0;
        double zz = 0;
        for (int m = 0, t = 0, count = counts[j]; m < count; m++, t += 9) {
            int s = 9 * place[column[m]];
            if (s >= 0) {
                xx += a[s] * b[t] + a[s + 1] * b[t + 1] + a[s + 2] * b[t + 2];
                xy += a[s] * b[t + 3] + a[s + 1] * b[t + 4] + a[s + 2] * b[t + 5];
                xz += a[s] * b[t + 6] + a[s + 1] * b[t + 7] + a[s + 2] * b[t + 8];
                yx += a[s + 3] * b[t] + a[s + 4] * b[t + 1] + a[s + 5] * b[t + 2];
                yy += a[s + 3] * b[t + 3] + a[s + 4] * b[t + 4] + a[s + 5] * b[t + 5];
                yz += a[s + 3] * b[t + 6] + a[s + 4] * b[t + 7] + a[s + 5] * b[t + 8];
                zx += a[s + 6] * b[t] + a[s + 7] * b[t + 1] + a[s + 8] * b[t + 2];
                zy += a[s + 6] * b[t + 3] + a[s + 7] * b[t + 4] + a[s + 8] * b[t + 5];
                zz += a[s + 6] * b[t + 6] + a[s + 7] * b[t + 7] + a[s + 8] * b[t + 8];
            }
        }
        c[atC] -= xx;
        c[atC + 1] -= xy;
        c[atC + 2] -= xz;
        c[atC + 3] -= yx;
        c[atC + 4] -= yy;
        c[atC + 5] -= yz;
        c[atC + 6] -= zx;
        c[atC + 7] -= zy;
        c[atC + 8] -= zz;
    }

    /** Replaces a diagonal block by its 3 × 3 Cholesky factor, and returns whether it was positive definite. */
    private boolean factorDiagonal(int row) {
        double[] d = diagonal;
        int at = 9 * row;
        d[at] = Math.sqrt(d[at]);
        d[at + 3] /= d[at];
        d[at + 6] /= d[at];
        d[at + 4] = Math.sqrt(d[at + 4] - d[at + 3] * d[at + 3]);
        d[at + 7] = (d[at + 7] - d[at + 6] * d[at + 3]) / d[at + 4];
        d[at + 8] = Math.sqrt(d[at + 8] - d[at + 6] * d[at + 6] - d[at + 7] * d[at + 7]);
        d[at + 1] = 0;
        d[at + 2] = 0;
        d[at + 5] = 0;
        for (int c = 0; c < 3; c++) {
            inverses[3 * row + c] = 1 / d[at + 4 * c];
        }
        return d[at + 8] > 0;
    }

    /** Forward substitution with a row's diagonal block, on the three numbers of v that start at {@code at}. */
    private void solveDiagonal(int row, double[] v, int at) {
        int d = 9 * row;
        double x = v[at] * inverses[3 * row];
        double y = (v[at + 1] - diagonal[d + 3] * x) * inverses[3 * row + 1];
        v[at + 2] = (v[at + 2] - diagonal[d + 6] * x - diagonal[d + 7] * y) * inverses[3 * row + 2];
        v[at + 1] = y;
        v[at] = x;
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
                v[3 * i + r] = Vectors3.dot(diagonal, 9 * i + 3 * r, v, 3 * i);
            }
            addRow(i, 1, v);
        }
    }

    /** v ← L⁻ᵀ v. */
    void solveTransposed(double[] v) {
        for (int i = counts.length - 1; i >= 0; i--) {
            int d = 9 * i;
            int at = 3 * i;
            double z = v[at + 2] * inverses[at + 2];
            double y = (v[at + 1] - diagonal[d + 7] * z) * inverses[at + 1];
            v[at] = (v[at] - diagonal[d + 3] * y - diagonal[d + 6] * z) * inverses[at];
            v[at + 1] = y;
            v[at + 2] = z;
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
            x += Vectors3.dot(row, 9 * n, v, 3 * at[n]);
            y += Vectors3.dot(row, 9 * n + 3, v, 3 * at[n]);
            z += Vectors3.dot(row, 9 * n + 6, v, 3 * at[n]);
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
            double first = row[b] * x + row[b + 3] * y + row[b + 6] * z;
            double second = row[b + 1] * x + row[b + 4] * y + row[b + 7] * z;
            double third = row[b + 2] * x + row[b + 5] * y + row[b + 8] * z;
            v[j] += first;
            v[j + 1] += second;
            v[j + 2] += third;
        }
    }
}
