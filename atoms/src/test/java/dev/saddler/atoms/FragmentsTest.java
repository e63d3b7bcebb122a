package dev.saddler.atoms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.saddler.Harmonics;
import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.Result;
import dev.saddler.Saddler;
import dev.saddler.Status;
import dev.saddler.atoms.internal.geometry.Fragments;
import dev.saddler.atoms.internal.geometry.InteractionRange;
import dev.saddler.atoms.internal.geometry.Isometry;
import dev.saddler.atoms.internal.geometry.Lattice;
import dev.saddler.atoms.internal.geometry.Spacing;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Free motions follow from the geometry, under a potential with a cutoff and under one whose range is unknown. */
class FragmentsTest {
    private static final double BOND = 2.5;
    private static final Potential MORSE = Potential.morse(1, 2.4, BOND, 5.5);
    private static final Potential OUTSIDE = structure -> MORSE.bind(structure)::evaluate;
    private static final boolean[] PERIODIC = {true, true, true};
    private static final Cell SKEWED = Cell.of(new double[] {15, 0, 0, 47, 15, 0, -28, 33, 16}, PERIODIC);

    /** A regular tetrahedron: all six pairs are at the potential's minimum. */
    private static final double[] TETRAHEDRON =
            Vectors.scale(new double[] {1, 1, 1, 1, -1, -1, -1, 1, -1, -1, -1, 1}, BOND / Math.sqrt(8));

    /** Near the flat rhombus, which is the saddle between two tetrahedra. */
    private static final double[] RHOMBUS = {1.25, 0, 0, -1.25, 0, 0.05, 0, 2.1, 0.3, 0.05, -2.1, 0.3};

    private static Potential potential(boolean outside) {
        return outside ? OUTSIDE : MORSE;
    }

    private static Structure copper(double[]... parts) {
        double[] x = Arrays.stream(parts).flatMapToDouble(DoubleStream::of).toArray();
        return Structure.of(Collections.nCopies(x.length / 3, "Cu"), x);
    }

    private static double[] moved(double[] x, double... by) {
        return Isometry.IDENTITY.translated(new double[3], by).apply(x);
    }

    private static double[] turned(double[] x) {
        return Isometry.bestFit(
                        new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0}, new double[] {0, 0, 0, 3, 1, 2, -1, 1, 4}, i -> 1)
                .apply(x);
    }

    /** In the skewed cell, with each atom in a cell of its own. */
    private static Structure scattered(double[] positions, long seed) {
        var random = new SplittableRandom(seed);
        double[] x = positions.clone();
        for (int i = 0; i < x.length; i++) {
            int cells = random.nextInt(-2, 3);
            for (int c = 0; c < 3; c++) {
                x[i - i % 3 + c] += cells * SKEWED.vector(i % 3)[c];
            }
        }
        return copper(x).withCell(SKEWED);
    }

    private static Cell box(double a, double b, double c) {
        return Cell.of(new double[] {a, 0, 0, 0, b, 0, 0, 0, c}, PERIODIC);
    }

    /** The number of zero modes, each of which must leave the energy unchanged. */
    private static int zeroModes(AtomicSystem system) {
        double[] gradient = new double[system.start().length];
        system.problem().energy().evaluate(system.start(), gradient);
        List<double[]> modes = system.problem().zeroModes().at(system.start());
        assertThat(modes)
                .allSatisfy(mode -> assertThat(Vectors.dot(mode, gradient)).isCloseTo(0, within(1e-9)));
        return Vectors.orthonormalize(modes).size();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eachShapeInABoxHasItsOwnMotions(boolean outside) {
        Potential potential = potential(outside);
        double[] zigzag = {0, 0, 0, 2, 1.4, 0.2};
        assertThat(zeroModes(AtomicSystem.of(scattered(RHOMBUS, 1), potential))).isEqualTo(6);
        assertThat(zeroModes(AtomicSystem.of(scattered(new double[] {0, 0, 0, 1, 1, 2}, 2), potential)))
                .isEqualTo(5);
        assertThat(zeroModes(AtomicSystem.of(copper(zigzag).withCell(box(4.2, 15, 15)), potential)))
                .isEqualTo(4);
        assertThat(zeroModes(AtomicSystem.of(copper(zigzag).withCell(box(4.2, 3, 15)), potential)))
                .isEqualTo(3);
        // This wire runs along the difference of two cell vectors, and its second atom lies in another cell.
        Cell oblique = Cell.of(new double[] {4.2, 15, 0, 0, 15, 0, 0, 0, 15}, PERIODIC);
        assertThat(zeroModes(AtomicSystem.of(
                        copper(new double[] {0, 0, 0, 2, 16.4, 15.2}).withCell(oblique), potential)))
                .isEqualTo(4);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void separateFragmentsEachMoveFreely(boolean outside) {
        Structure three = copper(RHOMBUS, moved(TETRAHEDRON, 0, 0, 12), new double[] {20, 0, 0});
        assertThat(zeroModes(AtomicSystem.of(three, potential(outside)))).isEqualTo(6 + 6 + 3);
        assertThat(zeroModes(AtomicSystem.of(three, potential(outside), List.of(Hold.of(0, 4)))))
                .isEqualTo(6 + 3);
        AtomicSystem reacting = AtomicSystem.of(three, potential(outside));
        assertThat(Reaction.NONE.forming(0, 8).direction(reacting)).isPresent();
        assertThat(zeroModes(reacting)).isEqualTo(6 + 6);
        assertThat(zeroModes(AtomicSystem.of(copper(RHOMBUS, moved(TETRAHEDRON, 0, 0, 5)), potential(outside))))
                .isEqualTo(6);
    }

    private static Structure aboveSlab(double[] cluster, double height) {
        double[] slab = new double[3 * 25];
        Arrays.setAll(slab, i -> i % 3 == 0 ? BOND * (i / 3 % 5) : i % 3 == 1 ? BOND * Math.floorDiv(i, 15) : 0);
        boolean[] free = new boolean[slab.length + cluster.length];
        Arrays.fill(free, slab.length, free.length, true);
        return copper(slab, moved(cluster, 0, 0, height)).withFree(free).withCell(box(5 * BOND, 5 * BOND, 24));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aClusterLosesItsMotionsAsItLandsOnAFrozenSlab(boolean outside) {
        AtomicSystem system = AtomicSystem.of(aboveSlab(RHOMBUS, 11), potential(outside));
        assertThat(zeroModes(system)).isEqualTo(6);
        assertThat(system.problem().zeroModes().at(moved(RHOMBUS, 0, 0, 3))).isEmpty();
        assertThat(system.problem().zeroModes().at(moved(RHOMBUS, 0, 0, 21))).isEmpty();
        assertThat(system.problem().symmetry().same(system.start(), moved(turned(RHOMBUS), 1, 2, 10), 1e-6))
                .isTrue();
    }

    @Test
    void theStartsDivisionHoldsNearTheLimitOfAnEstimatedRange() {
        // Contact is 2.5 Å, and fragments are separate beyond a gap of 4 Å.
        double[] pair = {0, 0, 0, BOND, 0, 0};
        for (double start : new double[] {6.4, 6.6}) {
            Problem problem = AtomicSystem.of(copper(pair, moved(pair, 0, 0, start)), OUTSIDE)
                    .problem();
            for (double distance : new double[] {6.6, 6.1, 7, 6.4, 5, 9}) {
                boolean apart = distance == 9 || (distance > 5 && start > 6.5);
                assertThat(problem.zeroModes()
                                .at(copper(pair, moved(pair, 0, 0, distance)).positions()))
                        .hasSize(apart ? 10 : 6);
            }
        }
    }

    @Test
    void ionsAreBoundAtAnyDistance() {
        Structure pairs = copper(RHOMBUS, moved(TETRAHEDRON, 0, 0, 12));
        assertThat(zeroModes(AtomicSystem.of(pairs.withCharge(-1), OUTSIDE))).isEqualTo(6);
        // No charge is declared, and only the forces show that the first atom and the last attract each other.
        Potential coulomb = structure -> (x, gradient) -> {
            double energy = OUTSIDE.bind(structure).evaluate(x, gradient);
            double[] d = {x[21] - x[0], x[22] - x[1], x[23] - x[2]};
            for (int c = 0; c < 3; c++) {
                gradient[21 + c] += 14.4 * d[c] / Math.pow(Vectors.norm(d), 3);
                gradient[c] -= 14.4 * d[c] / Math.pow(Vectors.norm(d), 3);
            }
            return energy - 14.4 / Vectors.norm(d);
        };
        assertThat(zeroModes(AtomicSystem.of(pairs, coulomb))).isEqualTo(6);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBoxedClusterHasTheSaddleFrequenciesAndRateOfTheFreeOne(boolean outside) {
        double[][] frequencies = new double[2][];
        double[] rates = new double[2];
        for (int boxed = 0; boxed < 2; boxed++) {
            AtomicSystem system =
                    AtomicSystem.of(boxed == 1 ? scattered(RHOMBUS, 3) : copper(RHOMBUS), potential(outside));
            Problem problem = system.problem();
            Result saddle =
                    Saddler.find(problem, system.start(), Options.index(1).withTolerance(1e-5));
            assertThat(saddle.status()).isEqualTo(Status.CONVERGED);
            assertThat(saddle.spectrum().zeroModes()).hasValue(6);
            // Five bonds, the long diagonal, and the shift of six pairs at the cutoff.
            assertThat(saddle.energy()).isCloseTo(-5 + morse(Math.sqrt(3) * BOND) - 6 * morse(5.5), within(1e-3));
            frequencies[boxed] = Vibrations.at(system, saddle.point()).frequencies();
            double[] minimum = boxed == 1 ? scattered(TETRAHEDRON, 4).positions() : TETRAHEDRON;
            rates[boxed] = problem.dynamics()
                    .rate(Harmonics.at(problem, minimum), Harmonics.at(problem, saddle.point()), 1000)
                    .value();
        }
        assertThat(frequencies[1]).hasSize(6).containsExactly(frequencies[0], within(0.5));
        assertThat(rates[1]).isCloseTo(rates[0], withinPercentage(1));
    }

    private static double morse(double r) {
        return Math.exp(-4.8 * (r - BOND)) - 2 * Math.exp(-2.4 * (r - BOND));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aTurnedCopyInABoxIsTheSamePointAndIsAligned(boolean outside) {
        Structure one = scattered(RHOMBUS, 5);
        Structure other = scattered(turned(RHOMBUS), 6);
        var symmetry = AtomicSystem.of(one, potential(outside)).problem().symmetry();
        assertThat(Congruence.same(one, other, 1e-6)).isTrue();
        assertThat(Congruence.same(one, scattered(TETRAHEDRON, 6), 0.1)).isFalse();
        assertThat(symmetry.same(one.positions(), other.positions(), 1e-6)).isTrue();
        assertThat(symmetry.alignment(other.positions(), one.positions()).apply(other.positions()))
                .containsExactly(one.positions(), within(1e-9));
    }

    @Test
    void anAtomThatReachesTheNextImageHasStillLeft() {
        AtomicSystem system = AtomicSystem.of(copper(TETRAHEDRON).withCell(box(10, 10, 10)), OUTSIDE);
        double[] x = system.start();
        x[0] += 6;
        assertThat(system.problem().guard().objection(x)).isPresent();
    }

    @Test
    void anAdatomMayNeitherEnterAFrozenSlabNorRestInTheTailOfItsPotential() {
        var guard = AtomicSystem.of(aboveSlab(new double[] {1.25, 1.25, 0}, 1.8), MORSE)
                .problem()
                .guard();
        assertThat(guard.objection(new double[] {1.25, 0, 2.2})).isEmpty();
        assertThat(guard.objection(new double[] {1.25, 0, 0.5}))
                .hasValueSatisfying(text -> assertThat(text).contains("frozen"));
        assertThat(guard.objection(new double[] {0, 0, 5.2}))
                .hasValueSatisfying(text -> assertThat(text).contains("apart"));
    }

    @Test
    void theMinimumImageIsTheShortestInAnyCell() {
        var random = new SplittableRandom(7);
        for (int trial = 0; trial < 50; trial++) {
            double[] plain = Vectors.sum(
                    new double[] {5, 0, 0, 0, 5, 0, 0, 0, 5},
                    1,
                    random.doubles(9, -2, 2).toArray());
            double[] sheared = plain.clone();
            for (int shear = 0; shear < 5; shear++) {
                int times = random.nextInt(-3, 4);
                for (int c = 0; c < 3; c++) {
                    sheared[3 * (shear % 3) + c] += times * sheared[3 * ((shear + 1) % 3) + c];
                }
            }
            Structure pair = copper(new double[3], random.doubles(3, -6, 6).toArray());
            double[] difference = Arrays.copyOfRange(pair.positions(), 3, 6);
            var lattice = new Lattice(pair.withCell(Cell.of(sheared, PERIODIC)));
            lattice.minimumImage(difference, 0);
            Structure reference = pair.withCell(Cell.of(plain, PERIODIC));
            assertThat(Vectors.norm(difference))
                    .isCloseTo(Collections.min(Samples.distances(reference, 0, 1, 20)), within(1e-9));
            assertThat(lattice.matches(new Lattice(reference))).isTrue();
        }
    }

    @Test
    void aQuarterTurnOfASquareSlabIsASymmetryInASkewedCell() {
        Cell skewed = Cell.of(new double[] {5 * BOND, 0, 0, 15 * BOND, 5 * BOND, 0, 5 * BOND, 0, 24}, PERIODIC);
        Structure alongX = aboveSlab(new double[] {0.9, 0.2, 0}, 2);
        Structure alongY = aboveSlab(new double[] {-0.2, 0.9, 0}, 2).withCell(skewed);
        assertThat(Congruence.same(alongX.withCell(skewed), alongY, 1e-6)).isTrue();
        assertThat(Congruence.same(alongX, alongY, 1e-6)).isTrue();
        assertThat(Congruence.same(aboveSlab(new double[] {0.9, 0.4, 0}, 2).withCell(skewed), alongY, 0.01))
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSlabIsFreeOfItsImageOnlyBeyondTheRange(boolean outside) {
        // Two layers of a square net, which a gap of 9 or of 4 parts from their image.
        double[] x = new double[3 * 18];
        Arrays.setAll(x, i -> BOND * (i % 3 == 0 ? i / 3 % 3 : i % 3 == 1 ? i / 9 % 3 : Math.floorDiv(i, 27)));
        for (int gap : new int[] {9, 4}) {
            Structure slab = copper(x).withCell(box(3 * BOND, 3 * BOND, BOND + gap));
            var lattice = new Lattice(slab);
            var spacing = new Spacing(slab, lattice);
            InteractionRange range =
                    outside ? InteractionRange.estimated(spacing) : InteractionRange.ofCutoff(spacing, 5.5);
            assertThat(new Fragments(slab, lattice, range).atStart())
                    .singleElement()
                    .extracting(fragment -> fragment.lattice().rank())
                    .isEqualTo(gap == 9 ? 2 : 3);
        }
    }
}
