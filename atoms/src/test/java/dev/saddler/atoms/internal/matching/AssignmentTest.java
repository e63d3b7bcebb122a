package dev.saddler.atoms.internal.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AssignmentTest {
    @Test
    void costsAsLittleAsTheBestOfAllPermutations() {
        var random = new SplittableRandom(1);
        for (int trial = 0; trial < 50; trial++) {
            double[][] costs = new double[1 + trial % 6][];
            Arrays.setAll(costs, row -> random.doubles(costs.length).toArray());
            int[] columns = Assignment.cheapest(costs);
            assertThat(columns).doesNotHaveDuplicates();
            assertThat(IntStream.range(0, costs.length)
                            .mapToDouble(row -> costs[row][columns[row]])
                            .sum())
                    .isCloseTo(least(costs, 0, 0), within(1e-12));
        }
    }

    private static double least(double[][] costs, int row, int used) {
        return IntStream.range(0, costs.length)
                .filter(column -> (used >> column & 1) == 0)
                .mapToDouble(column -> costs[row][column] + least(costs, row + 1, used | 1 << column))
                .min()
                .orElse(0);
    }
}
