package dev.saddler.atoms.internal.prior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BlockCholeskyTest {
    /** Fills a matrix with I + Σ w wᵀ, where each w couples two random block rows, and returns its dense form. */
    private static Dense fill(BlockMatrix matrix, int rows, SplittableRandom random) {
        Dense dense = Dense.identity(3 * rows);
        for (int i = 0; i < rows; i++) {
            matrix.add(i, i, 0, new double[3], 0, new double[3], 0, 1);
        }
        for (int term = 0; term < 2 * rows; term++) {
            int i = random.nextInt(1, rows);
            int j = random.nextInt(i);
            double[] w = new double[3 * rows];
            Arrays.setAll(w, c -> c / 3 == i || c / 3 == j ? random.nextDouble(-0.5, 0.5) : 0);
            matrix.add(i, i, 1, w, 3 * i, w, 3 * i, 0);
            matrix.add(j, j, 1, w, 3 * j, w, 3 * j, 0);
            matrix.add(i, j, 1, w, 3 * i, w, 3 * j, 0);
            dense = dense.plus(1, Dense.outer(w));
        }
        return dense;
    }

    @Property(seed = "1", tries = 40)
    void theFactorReproducesTheMatrixOnItsPattern(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 12) int rows, @ForAll boolean full) {
        var matrix = new BlockMatrix(rows, full);
        Dense dense = fill(matrix, rows, new SplittableRandom(seed));
        Dense lower = Dense.inPlace(3 * rows, new BlockCholesky(matrix)::multiply);
        Dense product = lower.mult(lower.transpose());
        for (int i = 0; i < 3 * rows; i++) {
            for (int j = 0; j < 3 * rows; j++) {
                boolean stored = full || dense.get(i, j) != 0;
                if (stored) {
                    assertThat(product.get(i, j)).isCloseTo(dense.get(i, j), within(1e-12));
                }
                if (!stored || j > i) {
                    assertThat(lower.get(i, j)).isCloseTo(0, within(0.0));
                }
            }
        }
    }

    @Property(seed = "2", tries = 40)
    void theOtherProductsAreTheTransposeAndTheInverses(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 12) int rows, @ForAll boolean full) {
        var matrix = new BlockMatrix(rows, full);
        fill(matrix, rows, new SplittableRandom(seed));
        var factor = new BlockCholesky(matrix);
        int size = 3 * rows;
        Dense lower = Dense.inPlace(size, factor::multiply);
        Dense.assertClose(Dense.inPlace(size, factor::multiplyTransposed), lower.transpose(), 1e-12);
        Dense.assertClose(Dense.inPlace(size, factor::solve), lower.invert(), 1e-12);
        Dense.assertClose(
                Dense.inPlace(size, factor::solveTransposed), lower.invert().transpose(), 1e-12);
    }

    /** [[1, 1.1], [1.1, 1]] ⊗ I needs α > 0.1, and the first such α of 0.01, 0.04, 0.16 … is 0.16. */
    @Test
    void aBreakdownShiftsTheDiagonal() {
        var matrix = new BlockMatrix(2, false);
        double[] zero = new double[3];
        matrix.add(0, 0, 0, zero, 0, zero, 0, 1);
        matrix.add(1, 1, 0, zero, 0, zero, 0, 1);
        matrix.add(1, 0, 0, zero, 0, zero, 0, 1.1);
        Dense lower = Dense.inPlace(6, new BlockCholesky(matrix)::multiply);
        var expected =
                Dense.outer(1, 1).scale(1.1).plus(0.06, Dense.identity(2)).kron(Dense.identity(3));
        Dense.assertClose(lower.mult(lower.transpose()), expected, 1e-12);
    }
}
