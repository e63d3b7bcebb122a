package dev.saddler.fields.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.fields.Boundary;
import dev.saddler.fields.Grid;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GridResamplerTest {
    private static double cubic(double x) {
        return x * x * x + 0.5 * x * x + x;
    }

    @Property(tries = 40, seed = "1")
    void cubicsAreExactAwayFromTheFaces(@ForAll Boundary boundary, @ForAll long seed) {
        var random = new SplittableRandom(seed);
        Grid from = Grid.of(boundary, random.ints(2, 10, 30).toArray());
        Grid to = Grid.of(boundary, random.ints(2, 5, 40).toArray());
        double[] values = from.sample(r -> cubic(r[0]) * cubic(2 * r[1]));
        double[] result =
                GridResampler.resample(values, from.shape(), to.shape(), Collections.nCopies(from.rank(), boundary));
        double[] expected = to.sample(r -> cubic(r[0]) * cubic(2 * r[1]));
        double[] offCentre = to.sample(r -> Math.max(Math.abs(r[0] - 0.5), Math.abs(r[1] - 0.5)));
        for (int i = 0; i < result.length; i++) {
            if (offCentre[i] < 0.25) {
                assertThat(result[i]).isCloseTo(expected[i], within(1e-12));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aJumpDoesNotOvershoot(Boundary boundary) {
        double[] result = GridResampler.resample(
                new double[] {0, 0, 0, 1, 1, 1}, new int[] {6}, new int[] {25}, List.of(boundary));
        assertThat(Arrays.stream(result))
                .allMatch(value -> value >= 0 && value <= 1)
                .contains(0.0, 1.0);
    }

    /** A function with the boundary's symmetry is its own extension, also several boxes away. */
    @ParameterizedTest
    @EnumSource
    void ghostPointsExtendAFieldByItsSymmetry(Boundary boundary) {
        Grid grid = Grid.of(boundary, 5);
        DoubleUnaryOperator field = switch (boundary) {
            case PERIODIC -> x -> Math.sin(2 * Math.PI * x + 1);
            case NEUMANN -> x -> Math.cos(Math.PI * x);
            case DIRICHLET -> x -> Math.sin(Math.PI * x) + Math.sin(2 * Math.PI * x);
        };
        double[] values = grid.sample(r -> field.applyAsDouble(r[0]));
        for (int position = -20; position <= 20; position++) {
            GhostPoint ghost = GhostPoint.of(position, 5, boundary);
            assertThat(ghost.sign() * values[ghost.index()])
                    .isCloseTo(field.applyAsDouble(grid.coordinate(0, position)), within(1e-12));
        }
    }
}
