package dev.saddler.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.Problem;
import dev.saddler.Symmetry;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The symmetries that are found in a density, with their zero modes and the points that they merge. */
class DensitySymmetryTest {
    private static final String SUPERFLUID = "(grad2(u)+grad2(v))/2+(u^2+v^2-1)^2/4";
    private static final Grid RING = Grid.of(Boundary.PERIODIC, 48).withSize(2 * Math.PI);

    private static Density pair(String text, int rank) {
        return Density.parse(text, Map.of(), List.of("u", "v"), rank);
    }

    private static double[] sample(Grid grid, ToDoubleFunction<double[]> u, ToDoubleFunction<double[]> v) {
        return DoubleStream.concat(Arrays.stream(grid.sample(u)), Arrays.stream(grid.sample(v)))
                .toArray();
    }

    /** A wave that winds once, with a dip of some depth. */
    private static double[] wave(double depth, double shift, double phase) {
        ToDoubleFunction<double[]> size = r -> 1 - depth * Math.exp(4 * (Math.cos(r[0] - shift) - 1));
        return sample(
                RING,
                r -> size.applyAsDouble(r) * Math.cos(r[0] + phase),
                r -> size.applyAsDouble(r) * Math.sin(r[0] + phase));
    }

    private static int modes(Grid grid, Density density, double[] field) {
        return DensityField.of(grid, density).problem().zeroModes().at(field).size();
    }

    @ParameterizedTest
    @CsvSource({"+0, 2", "+1e-7*u^2, 1", "+cos(x)*(u^2+v^2), 1", "+x*u, 0", "+u*v_x-v*u_x, 2", "+u^4+v^4, 1"})
    void eachTermKeepsItsOwnSymmetries(String term, int count) {
        assertThat(modes(RING, pair(SUPERFLUID + term, 1), wave(0.5, 0, 0))).isEqualTo(count);
    }

    @Test
    void theShiftAndThePhaseOfAPlaneWaveAreOneMode() {
        assertThat(modes(RING, pair(SUPERFLUID, 1), wave(0, 0, 0))).isEqualTo(1);
        assertThat(modes(RING, pair(SUPERFLUID, 1), new double[96])).isZero();
    }

    @Test
    void boundaryValuesAndMassesBreakTheTurn() {
        Grid interval = RING.withBoundaries(Boundary.DIRICHLET);
        Density free = pair(SUPERFLUID, 1);
        double[] field = wave(0.5, 0, 0);
        assertThat(modes(interval, free, field)).isEqualTo(1);
        assertThat(modes(interval, free.withBoundaryValues(List.of(r -> 1, r -> 0)), field))
                .isZero();
        assertThat(modes(RING.withBoundaries(Boundary.NEUMANN), free.withMass("u", 0.2), field))
                .isZero();
    }

    @Test
    void anAngleMayGrowByAConstant() {
        Density polar = pair("grad2(u)+u^2*grad2(v)+(u^2-1)^2", 1);
        Problem problem =
                DensityField.of(RING.withBoundaries(Boundary.NEUMANN), polar).problem();
        double[] field = sample(RING, r -> 1, r -> r[0]);
        assertThat(problem.zeroModes().at(field)).hasSize(1);
        assertThat(problem.symmetry().same(field, sample(RING, r -> 1, r -> r[0] + 7), 1e-6))
                .isTrue();
        assertThat(problem.symmetry().same(field, sample(RING, r -> 1.1, r -> r[0]), 1e-6))
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({"0.06, 0", "1.9, 2.5", "4.4, -1", "0, 3.14159"})
    void aWindingFieldIsMergedUnderAnyShiftAndPhase(double shift, double phase) {
        Symmetry symmetry = DensityField.of(RING, pair(SUPERFLUID, 1)).problem().symmetry();
        assertThat(symmetry.same(wave(0.5, 0, 0), wave(0.5, shift, phase), 1e-6))
                .isTrue();
        assertThat(symmetry.same(wave(0.5, 0, 0), wave(0.65, shift, phase), 1e-6))
                .isFalse();
        double[] aligned =
                symmetry.alignment(wave(0.5, shift, phase), wave(0.5, 0, 0)).apply(wave(0.5, shift, phase));
        assertThat(aligned).containsExactly(wave(0.5, 0, 0), within(0.06));
    }

    /** Exchanging the axes of the nematic square negates its boundary values, and so has to negate u too. */
    @Test
    void aMapOfTheBoxCountsOnlyWithTheMapOfComponentsThatItNeeds() {
        Grid square = Grid.of(Boundary.DIRICHLET, 9, 9).withSize(2).withOrigin(-1);
        Density nematic = pair(SUPERFLUID, 2).withBoundaryValues(List.of(r -> r[1] * r[1] - r[0] * r[0], r -> 0));
        Symmetry symmetry = DensityField.of(square, nematic).problem().symmetry();
        double[] field = sample(square, r -> 1 + r[0], r -> 2 + r[1]);
        assertThat(symmetry.same(field, sample(square, r -> 1 - r[0], r -> 2 + r[1]), 1e-6))
                .isTrue();
        assertThat(symmetry.same(field, sample(square, r -> -1 - r[1], r -> 2 + r[0]), 1e-6))
                .isTrue();
        assertThat(symmetry.same(field, sample(square, r -> 1 + r[1], r -> 2 + r[0]), 1e-6))
                .isFalse();
    }
}
