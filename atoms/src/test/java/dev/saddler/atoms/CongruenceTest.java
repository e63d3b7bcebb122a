package dev.saddler.atoms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saddler.Landscape;
import dev.saddler.LandscapeOptions;
import dev.saddler.Result;
import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CongruenceTest {
    private static final double TOLERANCE = 1e-3;

    @Test
    void mergesRotatedMirroredAndPermutedCopiesAndNothingElse() {
        var random = new SplittableRandom(1);
        for (int trial = 0; trial < 200; trial++) {
            int atoms = 2 + random.nextInt(12);
            double[] x = Vectors.normal(3 * atoms, random);
            // Some are planar, and some linear.
            for (int i = 0; i < x.length; i++) {
                x[i] *= i % 3 > trial % 4 ? 0 : 1;
            }
            Structure cluster = Structure.of(
                    IntStream.range(0, atoms)
                            .mapToObj(atom -> atom % 3 == 0 ? "Ar" : "Kr")
                            .toList(),
                    x);
            double[][] axes = Vectors.orthonormalize(Stream.generate(() -> Vectors.normal(3, random))
                            .limit(3)
                            .toList())
                    .toArray(new double[0][]);
            Structure copy = scrambled(cluster, axes, random);
            assertThat(Congruence.same(cluster, copy, TOLERANCE))
                    .as("trial %d", trial)
                    .isTrue();
            assertThat(Congruence.same(cluster, copy.withPositions(Vectors.scale(copy.positions(), 1.1)), TOLERANCE))
                    .as("trial %d", trial)
                    .isFalse();
        }
    }

    @Test
    void tellsApartWhatHasTheSameDistances() {
        // Bloom's homometric rulers: each distance occurs in both.
        assertThat(Congruence.same(ruler(0, 1, 4, 10, 12, 17), ruler(0, 1, 8, 11, 13, 17), TOLERANCE))
                .isFalse();
        assertThat(Congruence.same(ruler(0, 1, 4, 10, 12, 17), ruler(0, 5, 7, 13, 16, 17), TOLERANCE))
                .isTrue();
        double[] square = {1, 0, 0, 0, 1, 0, -1, 0, 0, 0, -1, 0};
        assertThat(Congruence.same(
                        Structure.of(List.of("H", "H", "F", "F"), square),
                        Structure.of(List.of("H", "F", "H", "F"), square),
                        TOLERANCE))
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void inACellMergesOnlyUnderTurnsThatKeepTheLattice(int rank) {
        var random = new SplittableRandom(rank);
        Cell cell = Cell.of(new double[] {4, 0, 0, 0, 4, 0, 0, 0, 5}, new boolean[] {true, rank > 1, rank > 2});
        Structure crystal = Structure.of(
                        Collections.nCopies(12, "Cu"), random.doubles(36, 0, 4).toArray())
                .withCell(cell);
        double[][] keeping = rank == 1
                ? new double[][] {{-1, 0, 0}, {0, 0.6, 0.8}, {0, -0.8, 0.6}}
                : new double[][] {{0, 1, 0}, {-1, 0, 0}, {0, 0, -1}};
        double[] wrapped = scrambled(crystal, keeping, random).positions();
        wrapped[3] += 4;
        assertThat(Congruence.same(crystal, crystal.withPositions(wrapped), TOLERANCE))
                .isTrue();
        double[][] breaking = {{0, 0, 1}, {0, 1, 0}, {1, 0, 0}};
        assertThat(Congruence.same(
                        crystal,
                        crystal.withPositions(
                                scrambled(crystal, breaking, random).positions()),
                        TOLERANCE))
                .isFalse();
    }

    @Test
    void keepsApartTwoSaddlesOfLj8WithNearlyEqualEnergies() {
        double[] start = {
            0, 0, 0, 1.1, 0, 0, 0.55, 0.95, 0, 0.55, 0.32, 0.9, 0.55, 0.32, -0.9, 0.55, -0.75, 0.55, 1.47, 0.85, 0.6,
            -0.37, 0.85, 0.6
        };
        Structure cluster = Structure.of(Collections.nCopies(8, "Ar"), start);
        try (AtomicSystem system = AtomicSystem.of(cluster, Potential.lennardJones(1, 1, Double.POSITIVE_INFINITY))) {
            List<Result> points = Landscape.explore(
                            system.problem(),
                            system.start(),
                            LandscapeOptions.defaults().withMaxEnergy(-17.5))
                    .points();
            assertThat(points)
                    .filteredOn(point -> point.index().orElseThrow() == 0)
                    .hasSize(8);
            double closest = IntStream.range(9, points.size())
                    .mapToDouble(i -> points.get(i).energy() - points.get(i - 1).energy())
                    .min()
                    .orElseThrow();
            assertThat(closest).isBetween(1e-5, 1e-4);
        }
    }

    @Test
    void interpolatesAtomsRoundEachOther() {
        Structure line = Structure.of(List.of("C", "N", "H"), new double[] {0, 0, 0, 1.15, 0, 0, -1.06, 0, 0});
        try (AtomicSystem system = AtomicSystem.of(line, Potential.lennardJones(1, 1, Double.POSITIVE_INFINITY))) {
            double[] end = {0, 0, 0, 1.15, 0, 0, 2.15, 0, 0};
            assertThat(system.problem().interpolation().between(system.start(), end, 9, 0))
                    .hasSize(9)
                    .allSatisfy(x -> {
                        assertThat(Vectors3.squaredDistance(x, 0, 2)).isGreaterThan(0.8);
                        assertThat(Vectors3.squaredDistance(x, 1, 2)).isGreaterThan(0.8);
                    });
        }
    }

    private static Structure ruler(double... marks) {
        return Structure.of(
                Collections.nCopies(marks.length, "Ar"),
                Arrays.stream(marks)
                        .flatMap(mark -> DoubleStream.of(mark, 0, 0))
                        .toArray());
    }

    /** The atoms in another order, turned by a matrix, shifted, and shaken by a tenth of the tolerance. */
    private static Structure scrambled(Structure structure, double[][] rows, SplittableRandom random) {
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, structure.size()).boxed().toList());
        Collections.shuffle(order, new Random(random.nextLong()));
        double[] shift = Vectors.normal(3, random);
        double[] x = structure.positions();
        double[] moved = new double[x.length];
        Arrays.setAll(
                moved,
                i -> Vectors3.dot(rows[i % 3], 0, x, 3 * order.get(i / 3))
                        + shift[i % 3]
                        + TOLERANCE / 10 * random.nextDouble());
        return Structure.of(order.stream().map(structure::symbol).toList(), moved);
    }
}
