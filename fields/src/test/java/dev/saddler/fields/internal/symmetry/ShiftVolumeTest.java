package dev.saddler.fields.internal.symmetry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.fields.Boundary;
import dev.saddler.fields.Grid;
import dev.saddler.fields.Scheme;
import dev.saddler.fields.internal.metric.UniformMetric;
import dev.saddler.fields.internal.operator.Transform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the unit box the shifts of any one wave of amplitude 1 form a circle of radius ‖cos‖ = √½, and those of several a torus. */
class ShiftVolumeTest {
    private static final double CIRCLE = 2 * Math.PI * Math.sqrt(0.5);

    private final Grid grid = Grid.of(Boundary.PERIODIC, 16, 12, 8);
    private final ShiftVolume volume = new ShiftVolume(
            grid, axis -> true, new Transform(grid, Scheme.FD), new UniformMetric(Math.sqrt(grid.cellVolume())));

    private static double wave(double[] r, int a, int b, int c) {
        return Math.cos(2 * Math.PI * (a * r[0] + b * r[1] + c * r[2]));
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 0", "3, 0, 0", "0, 2, 0", "2, -3, 0", "4, 2, 2"})
    void stripesCountEachDistinctShiftOnce(int a, int b, int c) {
        assertThat(volume.of(grid.sample(r -> 0.3 + wave(r, a, b, c)), 1)).isCloseTo(CIRCLE, within(1e-9));
    }

    @Test
    void independentWavesMultiply() {
        double[] two = grid.sample(r -> wave(r, 2, 1, 0) + wave(r, -1, 3, 1));
        assertThat(volume.of(two, 2)).isCloseTo(CIRCLE * CIRCLE, within(1e-9));
        assertThat(volume.of(two, 3)).isNaN();
        assertThat(volume.of(grid.sample(r -> wave(r, 2, 1, 0) + wave(r, -1, 3, 1) + wave(r, 0, 0, 2)), 3))
                .isCloseTo(Math.pow(CIRCLE, 3), within(1e-9));
    }

    @Test
    void wavesWithoutACommonPeriodNeedTheWholeBox() {
        assertThat(volume.of(grid.sample(r -> wave(r, 2, 0, 0) + wave(r, 3, 0, 0)), 1))
                .isCloseTo(CIRCLE * Math.sqrt(4 + 9), within(1e-9));
    }
}
