package dev.saddler.internal.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class LbfgsTest {
    @Test
    void findsTheMinimumOfRosenbrocksValley() {
        double[] end = Lbfgs.minimise(
                (x, gradient) -> {
                    double across = x[1] - x[0] * x[0];
                    gradient[0] = -400 * x[0] * across - 2 * (1 - x[0]);
                    gradient[1] = 200 * across;
                    return 100 * across * across + (1 - x[0]) * (1 - x[0]);
                },
                new double[] {-1.2, 1},
                100,
                0.5,
                0);
        assertThat(end).containsExactly(new double[] {1, 1}, within(1e-6));
    }
}
