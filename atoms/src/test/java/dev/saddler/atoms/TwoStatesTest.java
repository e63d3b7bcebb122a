package dev.saddler.atoms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.InvalidInputException;
import dev.saddler.Species;
import dev.saddler.atoms.internal.geometry.Isometry;
import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.atoms.internal.matching.Renumbering;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is decided from the geometry of two ends, before any call. */
class TwoStatesTest {
    private static final Potential NO_CALLS = structure -> (x, gradient) -> {
        throw new AssertionError("no call is needed");
    };
    private static final Structure ACETALDEHYDE = molecule(
            "C C O H H H H",
            0,
            0,
            0,
            1.5,
            0,
            0,
            2.17,
            1,
            0,
            1.95,
            -1.02,
            0,
            -0.38,
            1.02,
            0,
            -0.37,
            -0.53,
            0.88,
            -0.37,
            -0.53,
            -0.88);
    private static final Structure VINYL_ALCOHOL = molecule(
            "C C O H H H H",
            0,
            0,
            0,
            1.33,
            0,
            0,
            2.15,
            1.08,
            0,
            1.9,
            -0.92,
            0,
            1.6,
            1.88,
            0,
            -0.58,
            0.92,
            0,
            -0.55,
            -0.93,
            0);
    private static final Structure BROMOCHLOROFLUOROMETHANE = molecule(
            "C H F Cl Br", 0, 0, 0, 0.63, 0.63, 0.63, -0.78, -0.78, 0.78, -1.02, 1.02, -1.02, 1.12, -1.12, -1.12);

    private static Structure molecule(String symbols, double... positions) {
        return Structure.of(List.of(symbols.split(" ")), positions);
    }

    private static Structure reordered(Structure structure, int[] order) {
        Structure moved = Structure.of(
                Arrays.stream(order).mapToObj(structure::symbol).toList(),
                Renumbering.apply(order, structure.positions()));
        return structure.cell().map(moved::withCell).orElse(moved);
    }

    private static int[] shuffled(int size, long seed) {
        return new SplittableRandom(seed).ints(0, size).distinct().limit(size).toArray();
    }

    private static Structure turned(Structure structure, long seed) {
        var random = new SplittableRandom(seed);
        return structure.withPositions(Isometry.bestFit(Vectors.normal(9, random), Vectors.normal(9, random), atom -> 1)
                .apply(structure.positions()));
    }

    private static TwoStates ends(Structure start, Structure end) {
        return TwoStates.forBarrier(AtomicSystem.of(TwoStates.separated(start), NO_CALLS), end, true);
    }

    @Test
    void anyOrderOfVinylAlcoholGivesTheShiftOfOneMethylHydrogen() {
        for (long seed = 0; seed < 10; seed++) {
            Structure end = turned(reordered(VINYL_ALCOHOL, shuffled(7, seed)), seed);
            TwoStates ends = ends(ACETALDEHYDE, end);
            List<int[]> broken = ends.broken(ends.start(), ends.end());
            assertThat(broken).hasSize(1);
            assertThat(broken.get(0)[0]).isZero();
            assertThat(ends.broken(ends.end(), ends.start())).containsExactly(new int[] {2, broken.get(0)[1]});
            assertThat(reordered(end, ends.mapping(ends.end()).orElseThrow()).positions())
                    .isEqualTo(ends.end());
        }
    }

    @Test
    void aMoleculeThatIsWrappedAroundABoxIsOneSpecies() {
        Cell box = Cell.of(new double[] {12, 0, 0, 0, 12, 0, 0, 0, 12}, new boolean[] {true, true, true});
        double[] wrapped = Arrays.stream(VINYL_ALCOHOL.positions())
                .map(x -> x < 0 ? x + 12 : x)
                .toArray();
        TwoStates ends = ends(
                ACETALDEHYDE.withCell(box), VINYL_ALCOHOL.withPositions(wrapped).withCell(box));
        assertThat(ends.problem().species()).isPresent();
        assertThat(ends.end()).containsExactly(VINYL_ALCOHOL.positions(), within(1e-12));
    }

    @Test
    void aGivenOrderThatIsAMechanismIsKept() {
        TwoStates ends = ends(ACETALDEHYDE, VINYL_ALCOHOL);
        assertThat(ends.mapping(ends.end())).isEmpty();
    }

    @Test
    void conformersAreOneSpeciesAndStereoisomersAreNot() {
        Species enol = ends(ACETALDEHYDE, VINYL_ALCOHOL).problem().species().orElseThrow();
        double[] anti = VINYL_ALCOHOL.positions();
        anti[12] = 3.07;
        anti[13] = 0.8;
        assertThat(enol.same(anti, VINYL_ALCOHOL.positions())).isTrue();
        assertThat(enol.same(anti, ACETALDEHYDE.positions())).isFalse();

        double[] left = BROMOCHLOROFLUOROMETHANE.positions();
        double[] right = Vectors.scale(left.clone(), -1);
        Species chiral = ends(BROMOCHLOROFLUOROMETHANE, BROMOCHLOROFLUOROMETHANE.withPositions(right))
                .problem()
                .species()
                .orElseThrow();
        assertThat(chiral.same(left, turned(BROMOCHLOROFLUOROMETHANE, 1).positions()))
                .isTrue();
        assertThat(chiral.same(left, right)).isFalse();

        Structure trans = molecule("N N H H", 0, 0, 0, 1.24, 0, 0, -0.3, 1, 0, 1.54, -1, 0);
        Structure cis = molecule("N N H H", 0, 0, 0, 1.24, 0, 0, -0.35, 0.97, 0, 1.59, 0.97, 0);
        assertThat(ends(trans, cis).problem().species().orElseThrow().same(trans.positions(), cis.positions()))
                .isFalse();
    }

    /** Past an early saddle the bonds are still the reactant's, but the new one is on its way. */
    @Test
    void aDescentHasNotArrivedWhileABondIsForming() {
        DoubleFunction<Structure> apart = r -> molecule("F H H", 0, 0, 0, r, 0, 0, r + 0.75, 0, 0);
        Species species = ends(apart.apply(2.6), molecule("F H H", 0, 0, 0, 0.92, 0, 0, 3, 0, 0))
                .problem()
                .species()
                .orElseThrow();
        double[] reactant = apart.apply(2.6).positions();
        assertThat(species.reached(
                        apart.apply(1.4).positions(),
                        reactant,
                        apart.apply(1.55).positions()))
                .isFalse();
        assertThat(species.reached(
                        apart.apply(1.7).positions(),
                        reactant,
                        apart.apply(1.55).positions()))
                .isTrue();
    }

    /** H₂ adds to formaldehyde. The file has it far away, or inside the other molecule. */
    @ParameterizedTest
    @ValueSource(doubles = {30, 0.1})
    void separateMoleculesAreMadeToFaceEachOther(double offset) {
        Structure start = molecule(
                "C O H H H H", 0, 0, 0, 1.2, 0, 0, -0.58, 0.94, 0, -0.58, -0.94, 0, offset, 0, -0.37, offset, 0, 0.37);
        Structure methanol = molecule(
                "C O H H H H",
                0,
                0,
                0,
                1.42,
                0,
                0,
                -0.4,
                0.89,
                -0.5,
                -0.4,
                -0.89,
                -0.5,
                -0.35,
                0,
                1.03,
                1.73,
                0,
                -0.91);
        TwoStates ends = ends(start, methanol);
        double[] x = ends.start();
        assertThat(Math.sqrt(Vectors3.squaredDistance(x, 4, 5))).isCloseTo(0.74, within(1e-9));
        assertThat(Math.sqrt(Vectors3.squaredDistance(x, 0, 1))).isCloseTo(1.2, within(1e-9));
        assertThat(ends.broken(ends.end(), x))
                .hasSize(2)
                .allSatisfy(bond -> assertThat(Math.sqrt(Vectors3.squaredDistance(x, bond[0], bond[1])))
                        .isBetween(2.0, 3.0));
    }

    /** A shift by half a face diagonal would also take one end to the other, with every atom moving. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.7})
    void aShuffledVacancyHopMovesOneAtom(double shift) {
        double[] sites = IntStream.range(0, 216)
                .filter(k -> (k % 6 + k / 6 % 6 + k / 36) % 2 == 0)
                .boxed()
                .flatMapToDouble(k -> DoubleStream.of(1.8 * (k % 6), 1.8 * (k / 6 % 6), 1.8 * (int) (k / 36.0)))
                .skip(3)
                .toArray();
        Structure start = Structure.of(Collections.nCopies(107, "Cu"), sites)
                .withCell(Cell.of(new double[] {10.8, 0, 0, 0, 10.8, 0, 0, 0, 10.8}, new boolean[] {true, true, true}));
        double[] hopped = sites.clone();
        Arrays.fill(hopped, 6, 9, 0);
        Arrays.setAll(hopped, i -> hopped[i] + (i % 3 == 2 ? shift : 0));
        TwoStates ends = ends(start, reordered(start.withPositions(hopped), shuffled(107, 3)));
        assertThat(Arrays.copyOfRange(sites, 6, 9)).containsExactly(1.8, 1.8, 0);
        assertThat(ends.end()).isEqualTo(hopped);
    }

    @Test
    void aTurnedAndShuffledClusterGetsItsOrderBack() {
        var random = new SplittableRandom(5);
        double[] sites = IntStream.range(0, 36)
                .mapToDouble(
                        i -> 2.5 * (i % 3 == 0 ? i / 3 % 3 : i % 3 == 1 ? i / 9 % 2 : i / 18) + random.nextDouble(0.6))
                .toArray();
        Structure start = Structure.of(Collections.nCopies(12, "Cu"), sites);
        double[] moved = sites.clone();
        moved[0] -= 1.5;
        Structure end = turned(start.withPositions(moved), 4);
        assertThat(ends(start, reordered(end, shuffled(12, 6))).end()).isEqualTo(end.positions());
    }

    @Test
    void endsOfAnotherSystemAreRefused() {
        Structure other = Structure.of(List.of("C", "C", "S", "H", "H", "H", "H"), VINYL_ALCOHOL.positions());
        assertThatThrownBy(() -> ends(ACETALDEHYDE, other))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("O: 1 and 0, S: 0 and 1");
        assertThatThrownBy(() -> ends(ACETALDEHYDE, VINYL_ALCOHOL.withCharge(1)))
                .hasMessageContaining("charge");
        boolean[] free = VINYL_ALCOHOL.free();
        Arrays.fill(free, 3, 6, false);
        assertThatThrownBy(() -> ends(ACETALDEHYDE, VINYL_ALCOHOL.withFree(free)))
                .hasMessageContaining("atom 2 is frozen in the end");
        Cell box = Cell.of(new double[] {12, 0, 0, 0, 12, 0, 0, 0, 12}, new boolean[] {true, true, true});
        assertThatThrownBy(() -> ends(ACETALDEHYDE, VINYL_ALCOHOL.withCell(box)))
                .hasMessageContaining("different cells");
    }
}
