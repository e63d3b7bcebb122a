package dev.saddler.atoms.internal.coordinates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.Energy;
import dev.saddler.Metric;
import dev.saddler.atoms.AtomicSystem;
import dev.saddler.atoms.Potential;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.geometry.FreeCoordinates;
import dev.saddler.atoms.internal.geometry.Lattice;
import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

class InternalCoordinatesTest {
    /** Four atoms with bonds of 1.1, 1.5 and 1.3, two equal angles and a given dihedral. */
    private static double[] chain(double angle, double dihedral) {
        double sine = Math.sin(angle);
        double cosine = Math.cos(angle);
        double[] last = {1.3 * sine * Math.cos(dihedral), 1.3 * sine * Math.sin(dihedral), 1.5 - 1.3 * cosine};
        return new double[] {1.1 * sine, 0, 1.1 * cosine, 0, 0, 0, 0, 0, 1.5, last[0], last[1], last[2]};
    }

    @Property(seed = "1", tries = 50)
    void valuesAreThoseThatTheChainWasBuiltFrom(
            @ForAll @IntRange(min = 5, max = 175) int bend, @ForAll @IntRange(min = -179, max = 179) int twist) {
        double angle = Math.toRadians(bend);
        double[] x = chain(angle, Math.toRadians(twist));
        double[] gradient = new double[12];
        assertThat(PrimitiveInternals.bond(x, gradient)).isCloseTo(1.1, within(1e-12));
        assertThat(PrimitiveInternals.angle(x, gradient)).isCloseTo(angle, within(1e-12));
        assertThat(PrimitiveInternals.dihedral(x, gradient)).isCloseTo(Math.toRadians(twist), within(1e-12));
        assertThat(PrimitiveInternals.linearBend(x, 2, gradient)).isCloseTo(1 + Math.cos(angle), within(1e-12));
    }

    @Property(seed = "2", tries = 50)
    void gradientsMatchCentralDifferences(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        double[] x = Vectors.sum(
                chain(random.nextDouble(1, 2.5), random.nextDouble(-2.5, 2.5)), 0.1, Vectors.random(12, random));
        List<Energy> coordinates = List.of(
                PrimitiveInternals::bond,
                PrimitiveInternals::angle,
                PrimitiveInternals::dihedral,
                PrimitiveInternals::outOfPlane,
                (at, gradient) -> PrimitiveInternals.linearBend(at, (int) (seed & 1), gradient));
        for (Energy coordinate : coordinates) {
            double[] gradient = new double[12];
            coordinate.evaluate(x, gradient);
            double[] v = Vectors.random(12, random);
            double rise = coordinate.evaluate(Vectors.sum(x, 1e-6, v), new double[12])
                    - coordinate.evaluate(Vectors.sum(x, -1e-6, v), new double[12]);
            assertThat(Vectors.dot(gradient, v)).isCloseTo(rise / 2e-6, within(1e-7));
        }
    }

    private static HeldCoordinates held(double[] x, HeldCoordinates.Target... targets) {
        Structure structure = Structure.of(Collections.nCopies(4, "C"), x);
        return new HeldCoordinates(
                List.of(targets), structure, new FreeCoordinates(structure), new Lattice(structure), 1.3);
    }

    private static HeldCoordinates.Target target(double value, int... atoms) {
        return new HeldCoordinates.Target(atoms, OptionalDouble.of(value));
    }

    @Property(seed = "3", tries = 30)
    void projectionReachesEveryTargetEvenIfOneIsRepeated(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        double[] x = chain(1.9, 1);
        double length = random.nextDouble(0.8, 2);
        double angle = random.nextDouble(1.2, 2.4);
        double dihedral = random.nextDouble(-3, 3);
        held(x, target(length, 0, 1), target(length, 1, 0), target(angle, 0, 1, 2), target(dihedral, 0, 1, 2, 3))
                .restore(x);
        assertThat(PrimitiveInternals.bond(x, new double[12])).isCloseTo(length, within(1e-10));
        assertThat(PrimitiveInternals.angle(x, new double[12])).isCloseTo(angle, within(1e-10));
        assertThat(PrimitiveInternals.dihedral(x, new double[12])).isCloseTo(dihedral, within(1e-10));
    }

    /** In the metric of masses 1 and m, the shortest way to a bond length keeps the centre of mass. */
    @Property(seed = "4", tries = 20)
    void projectionIsShortestInTheMetric(@ForAll @IntRange(min = 1, max = 50) int mass) {
        double[] x = chain(1.9, 1);
        double[] masses = new double[12];
        Arrays.setAll(masses, i -> i / 3 == 2 ? mass : 1);
        double[] expected = x.clone();
        expected[5] -= 0.5 * mass / (1 + mass);
        expected[8] += 0.5 / (1 + mass);
        assertThat(held(x, target(2, 1, 2)).projectStart(x, point -> Metric.diagonal(masses)))
                .containsExactly(expected, within(1e-10));
    }

    @Property(seed = "5", tries = 30)
    void rigidMotionsAreOrthonormalAndChangeNoDistance(
            @ForAll long seed, @ForAll @IntRange(min = 4, max = 9) int atoms) {
        double[] x = Vectors.normal(3 * atoms, new SplittableRandom(seed));
        Structure structure = Structure.of(Collections.nCopies(atoms, "C"), x);
        List<double[]> motions = AtomicSystem.of(structure, Potential.morse(1, 0.1, 0.01, Double.POSITIVE_INFINITY))
                .problem()
                .zeroModes()
                .at(x);
        assertThat(motions).hasSize(6);
        var rows = new DMatrixRMaj(motions.toArray(double[][]::new));
        assertThat(MatrixFeatures_DDRM.isIdentity(CommonOps_DDRM.multTransB(rows, rows, null), 1e-10))
                .isTrue();
        for (double[] motion : motions) {
            for (int i = 0; i < atoms; i++) {
                for (int j = 0; j < i; j++) {
                    assertThat(Vectors.dot(Vectors3.between(x, i, j), Vectors3.between(motion, i, j)))
                            .isCloseTo(0, within(1e-12));
                }
            }
        }
    }
}
