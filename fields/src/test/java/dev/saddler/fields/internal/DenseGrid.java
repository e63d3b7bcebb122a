package dev.saddler.fields.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saddler.fields.Boundary;
import dev.saddler.fields.Grid;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Small random grids, and their operators as dense matrices. */
final class DenseGrid {
    private DenseGrid() {}

    /** One to three axes of unequal lengths and counts, with at most 144 points. */
    static Grid random(Boundary boundary, SplittableRandom random) {
        int rank = random.nextInt(1, 4);
        int[] shape = random.ints(rank, 2, new int[] {41, 13, 6}[rank - 1]).toArray();
        return Grid.of(boundary, shape).withSize(random.doubles(rank, 0.5, 3).toArray());
    }

    /** −Δ by finite differences: the Kronecker sum of the tridiagonal matrices (−1, 2, −1) / h² of the axes. */
    static DMatrixRMaj negativeLaplacian(Grid grid) {
        var sum = new DMatrixRMaj(1, 1);
        for (int axis = 0; axis < grid.rank(); axis++) {
            int n = grid.points(axis);
            var line = new DMatrixRMaj(n, n);
            for (int i = 0; i < (grid.boundary() == Boundary.PERIODIC ? n : n - 1); i++) {
                int j = (i + 1) % n;
                line.add(i, i, 1);
                line.add(j, j, 1);
                line.add(i, j, -1);
                line.add(j, i, -1);
            }
            if (grid.boundary() == Boundary.DIRICHLET) {
                line.add(0, 0, 1);
                line.add(n - 1, n - 1, 1);
            }
            sum = combination(
                    1,
                    CommonOps_DDRM.kron(sum, CommonOps_DDRM.identity(n), null),
                    Math.pow(grid.spacing(axis), -2),
                    CommonOps_DDRM.kron(CommonOps_DDRM.identity(sum.numRows), line, null));
        }
        return sum;
    }

    /** The matrix of a linear map that writes to its second argument. */
    static DMatrixRMaj matrix(Grid grid, BiConsumer<double[], double[]> map) {
        double[][] columns = new double[grid.points()][grid.points()];
        for (int i = 0; i < columns.length; i++) {
            double[] unit = new double[columns.length];
            unit[i] = 1;
            map.accept(unit, columns[i]);
        }
        return transpose(new DMatrixRMaj(columns));
    }

    static DMatrixRMaj identity(Grid grid) {
        return CommonOps_DDRM.identity(grid.points());
    }

    static DMatrixRMaj combination(double a, DMatrixRMaj first, double b, DMatrixRMaj second) {
        return CommonOps_DDRM.add(a, first, b, second, null);
    }

    static DMatrixRMaj scaled(double factor, DMatrixRMaj matrix) {
        return combination(factor, matrix, 0, matrix);
    }

    static DMatrixRMaj product(DMatrixRMaj first, DMatrixRMaj second) {
        return CommonOps_DDRM.mult(first, second, null);
    }

    static DMatrixRMaj transpose(DMatrixRMaj matrix) {
        return CommonOps_DDRM.transpose(matrix, null);
    }

    static void assertClose(DMatrixRMaj actual, DMatrixRMaj expected) {
        assertThat(CommonOps_DDRM.elementMaxAbs(combination(1, actual, -1, expected)))
                .isLessThan(1e-10 * CommonOps_DDRM.elementMaxAbs(expected));
    }
}
