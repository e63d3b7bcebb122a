package dev.saddler.internal.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.LinearMap;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class MinimalResidualTest {
    @Test
    void solvesAnIndefiniteSystem() {
        LinearMap map = (v, image) -> Arrays.setAll(
                image, i -> (i - 7.3) * v[i] + (i > 0 ? v[i - 1] : 0) + (i + 1 < v.length ? v[i + 1] : 0));
        double[] x = Vectors.normal(20, new SplittableRandom(1));
        double[] b = new double[x.length];
        map.apply(x, b);
        assertThat(MinimalResidual.solve(map, b, 1e-13, 100)).containsExactly(x, within(1e-9));
    }

    /** The first Lanczos matrix is singular here, which stops conjugate gradients. */
    @Test
    void passesAZeroPivotAndLeavesOutTheNullSpace() {
        LinearMap map = (v, image) -> Arrays.setAll(image, i -> (i - 1) * v[i]);
        assertThat(MinimalResidual.solve(map, new double[] {2, 0, 2}, 1e-13, 9))
                .containsExactly(new double[] {-2, 0, 2}, within(1e-12));
        assertThat(MinimalResidual.solve(map, new double[3], 1e-13, 9)).containsOnly(0);
    }
}
