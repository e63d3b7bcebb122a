package dev.saddler.atoms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.Classification;
import dev.saddler.Engine;
import dev.saddler.InvalidInputException;
import dev.saddler.Options;
import dev.saddler.Result;
import dev.saddler.Saddler;
import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class HoldTest {
    private static final Potential LENNARD_JONES = Potential.lennardJones(1, 1, Double.POSITIVE_INFINITY);

    private static final Structure TRIANGLE = Samples.molecule("Ar Ar Ar", 0, 0, 0, 1.2, 0, 0, 0.5, 1, 0.1);
    private static final Structure TWISTED =
            Samples.molecule("Ar Ar Ar Ar", 0.95, 0, 0.5, 0, 0, 0, 0, 0, 1.1, 0.2, 0.95, 0.6);

    private static double pair(double r) {
        return 4 * (Math.pow(r, -12) - Math.pow(r, -6));
    }

    private static Result find(AtomicSystem system, int index, Engine engine) {
        Result result = Saddler.find(
                system.problem(), system.start(), Options.index(index).withEngine(engine));
        assertThat(result.converged()).as("%s", result).isTrue();
        return result;
    }

    @ParameterizedTest
    @EnumSource(names = {"SECANT", "KRYLOV"})
    void aHeldBondLeavesTheOthersToRelax(Engine engine) {
        Result result = find(
                AtomicSystem.of(TRIANGLE, LENNARD_JONES, List.of(Hold.of(0, 1).at(1.5))), 0, engine);
        assertThat(Math.sqrt(Vectors3.squaredDistance(result.point(), 0, 1))).isCloseTo(1.5, within(1e-9));
        assertThat(result.energy()).isCloseTo(pair(1.5) - 2, within(1e-10));
    }

    @Test
    void theIndexIncludesTheCurvatureOfTheConstraint() {
        // One free atom at a fixed distance R from a frozen one, on the far side from another that lies at −D.
        double radius = 1.5;
        double distance = 1.2;
        Structure structure = Samples.molecule("Ar Ar Ar", 0, 0, 0, -distance, 0, 0, radius, 0, 0)
                .withFree(new boolean[] {false, false, false, false, false, false, true, true, false});
        AtomicSystem system = AtomicSystem.of(structure, LENNARD_JONES, List.of(Hold.of(0, 2)));
        Classification found = Saddler.inspect(system.problem(), system.start(), Options.index(1));
        double r = radius + distance;
        double slope = 24 * Math.pow(r, -7) - 48 * Math.pow(r, -13);
        // Along the arc, r″ = −D / (R r). Along a straight line both attractions would make the point a minimum.
        assertThat(found.stationary()).isTrue();
        assertThat(found.spectrum().eigenvalues())
                .containsExactly(new double[] {-slope * distance / (radius * r)}, within(1e-7));
    }

    @Test
    void anAngleIsKeptAtItsValue() {
        Result result = find(
                AtomicSystem.of(
                        TRIANGLE, LENNARD_JONES, List.of(Hold.of(0, 2, 1).at(90))),
                0,
                Engine.AUTO);
        double[] x = result.point();
        assertThat(Vectors.dot(Vectors3.between(x, 2, 0), Vectors3.between(x, 2, 1)))
                .isCloseTo(0, within(1e-9));
        // 2 φ(r) + φ(√2 r) = 4 (A s² − B s), whose least value is −B² / A.
        assertThat(result.energy()).isCloseTo(-Math.pow(2 + 1 / 8.0, 2) / (2 + 1 / 64.0), within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {100, 180, -170, 190})
    void aDihedralIsTurnedToItsValueWithItsSign(double degrees) {
        double[] x = find(
                        AtomicSystem.of(
                                TWISTED,
                                LENNARD_JONES,
                                List.of(Hold.of(0, 1, 2, 3).at(degrees))),
                        0,
                        Engine.AUTO)
                .point();
        List<double[]> axes = Vectors.orthonormalize(List.of(Vectors3.between(x, 1, 2), Vectors3.between(x, 1, 0)));
        double[] far = Vectors3.between(x, 2, 3);
        double turn =
                Math.atan2(Vectors.dot(far, Vectors3.cross(axes.get(0), axes.get(1))), Vectors.dot(far, axes.get(1)));
        assertThat(Math.IEEEremainder(Math.toDegrees(turn) - degrees, 360)).isCloseTo(0, within(1e-7));
    }

    @Test
    void aBondMayCrossTheCellsFace() {
        Structure structure = Samples.molecule("Ar Ar", 0.2, 0, 0, 9.1, 0, 0)
                .withCell(Cell.of(new double[] {10, 0, 0, 0, 10, 0, 0, 0, 10}, new boolean[] {true, true, true}));
        double[] x = AtomicSystem.of(
                        structure,
                        Potential.lennardJones(1, 1, 3),
                        List.of(Hold.of(0, 1).at(1.5)))
                .start();
        assertThat(x[3] - x[0]).isCloseTo(8.5, within(1e-9));
    }

    @Test
    void holdsMayRepeatButNotContradictEachOther() {
        List<Hold> twice = List.of(Hold.of(0, 1).at(1.3), Hold.of(1, 0).at(1.3));
        assertThat(find(AtomicSystem.of(TRIANGLE, LENNARD_JONES, twice), 0, Engine.AUTO)
                        .energy())
                .isCloseTo(pair(1.3) - 2, within(1e-10));
        List<Hold> open =
                List.of(Hold.of(0, 1).at(1), Hold.of(1, 2).at(1), Hold.of(0, 2).at(3));
        assertThatThrownBy(() -> AtomicSystem.of(TRIANGLE, LENNARD_JONES, open)).hasMessageContaining("no geometry");
        assertThatThrownBy(() -> AtomicSystem.of(
                        Samples.molecule("Ar Ar Ar", 0, 0, 0, 1, 0, 0, 2, 0, 0),
                        LENNARD_JONES,
                        List.of(Hold.of(0, 1, 2))))
                .hasMessageContaining("lie in a line");
        assertThatThrownBy(() -> AtomicSystem.of(TRIANGLE, LENNARD_JONES, List.of(Hold.of(0, 3))))
                .hasMessageContaining("1-4");
        assertThatThrownBy(() -> Hold.of(1, 1)).isInstanceOf(InvalidInputException.class);
    }

    /** An atom rests in a hollow of a frozen square lattice, between the atoms 0, 1, 4 and 5. */
    @ParameterizedTest
    @CsvSource({"0,1,0.5,1", "4,5,0.5,0", "0,4,1,0.5", "1,5,0,0.5"})
    void aMinimumIsLeftAwayFromTheBondsThatBreak(int first, int second, double x, double y) {
        double[] positions = new double[3 * 17];
        Arrays.setAll(
                positions, i -> i >= 48 ? (i == 50 ? 0.8 : 0.5) : i % 3 == 0 ? i / 3 % 4 : i % 3 == 1 ? i / 12 : 0);
        boolean[] free = new boolean[positions.length];
        Arrays.fill(free, 48, 51, true);
        Structure surface = Structure.of(Collections.nCopies(17, "Ar"), positions)
                .withFree(free)
                .withCell(Cell.of(new double[] {4, 0, 0, 0, 4, 0, 0, 0, 0}, new boolean[] {true, true, false}));
        Potential morse = Potential.morse(1, 4, 1, 5);
        AtomicSystem guess = AtomicSystem.of(surface, morse);
        AtomicSystem system =
                AtomicSystem.of(guess.structureAt(find(guess, 0, Engine.AUTO).point()), morse);
        double[] direction = Reaction.NONE
                .breaking(16, first)
                .breaking(16, second)
                .direction(system)
                .orElseThrow();
        Result saddle =
                Saddler.find(system.problem(), system.start(), Options.index(1).withDirection(direction));
        assertThat(Arrays.copyOf(saddle.point(), 2)).containsExactly(new double[] {x, y}, within(1e-5));
    }
}
