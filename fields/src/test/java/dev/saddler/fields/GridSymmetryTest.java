package dev.saddler.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.Symmetry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GridSymmetryTest {
    private static final double TOLERANCE = 1e-6;

    /** A smooth periodic pattern without any symmetry of its own. */
    private static double pattern(double x, double y) {
        return Math.cos(2 * Math.PI * x)
                + 0.5 * Math.sin(2 * Math.PI * (x + 2 * y) + 1)
                + 0.3 * Math.cos(2 * Math.PI * y + 2)
                + 0.4 * Math.sin(4 * Math.PI * x + 0.5);
    }

    private static Symmetry of(Grid grid) {
        return PhaseField.of(grid, GinzburgLandau.allenCahn(0.1)).problem().symmetry();
    }

    @ParameterizedTest
    @ValueSource(ints = {15, 16})
    void mergesShiftsByAnyDistanceWithTurnsAndMirrors(int side) {
        Grid grid = Grid.of(Boundary.PERIODIC, side, side);
        double[] field = grid.sample(r -> pattern(r[0], r[1]));
        double[] shifted = grid.sample(r -> pattern(r[0] + 0.28, r[1] - 0.157));
        double[] turned = grid.sample(r -> pattern(0.4 - r[1], r[0] + 0.03));
        assertThat(of(grid).same(field, shifted, TOLERANCE)).isTrue();
        assertThat(of(grid).same(field, turned, TOLERANCE)).isTrue();
        assertThat(of(grid).same(field, grid.sample(r -> -pattern(r[0], r[1])), TOLERANCE))
                .isFalse();
        assertThat(of(grid).slides(field, shifted, TOLERANCE)).isTrue();
        assertThat(of(grid).slides(field, turned, TOLERANCE)).isFalse();
    }

    @Test
    void alignsByWholeCells() {
        Grid grid = Grid.of(Boundary.PERIODIC, 10, 20);
        double[] field = grid.sample(r -> pattern(r[0], r[1]));
        double[] shifted = grid.sample(r -> pattern(r[0] + 0.3, r[1] - 0.15));
        assertThat(of(grid).alignment(shifted, field).apply(shifted)).containsExactly(field, within(1e-12));
    }

    @Test
    void wallsAllowMirrorsAloneAndUnequalSidesNoSwap() {
        Grid grid = Grid.of(Boundary.NEUMANN, 12, 12).withSize(1, 2);
        double[] field = grid.sample(r -> pattern(r[0], r[1] / 2));
        assertThat(of(grid).same(field, grid.sample(r -> pattern(1 - r[0], r[1] / 2)), TOLERANCE))
                .isTrue();
        assertThat(of(grid).same(field, grid.sample(r -> pattern(r[0] + 0.25, r[1] / 2)), TOLERANCE))
                .isFalse();
        assertThat(of(grid).same(field, grid.sample(r -> pattern(r[1] / 2, r[0])), TOLERANCE))
                .isFalse();
    }
}
