package dev.saddler.atoms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.InvalidInputException;
import dev.saddler.internal.algebra.Vectors;
import java.util.Collections;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PairPotentialTest {
    private static final Potential MORSE = Potential.morse(0.7, 1.6, 2.9, 7);
    private static final Potential LENNARD_JONES = Potential.lennardJones(0.3, 2.3, 7);

    private static double morse(double r) {
        return 0.7 * (Math.exp(-3.2 * (r - 2.9)) - 2 * Math.exp(-1.6 * (r - 2.9)));
    }

    private static double lennardJones(double r) {
        return 1.2 * (Math.pow(2.3 / r, 12) - Math.pow(2.3 / r, 6));
    }

    private static double sum(Structure structure, DoubleUnaryOperator pair) {
        double sum = 0;
        for (int i = 0; i < structure.size(); i++) {
            for (int j = 0; j < structure.size(); j++) {
                for (double r : Samples.distances(structure, i, j, 7)) {
                    sum += (pair.applyAsDouble(r) - pair.applyAsDouble(7)) / 2;
                }
            }
        }
        return sum;
    }

    @ParameterizedTest
    @ValueSource(strings = {"TTT", "TTF", "TFT", "FTF", "FFF"})
    void sumsEveryImageInACellShorterThanTheCutoff(String periodic) {
        Structure structure = Samples.alloy(periodic, 1);
        assertThat(Samples.energy(MORSE, structure)).isCloseTo(sum(structure, PairPotentialTest::morse), within(1e-10));
        assertThat(Samples.energy(LENNARD_JONES, structure))
                .isCloseTo(sum(structure, PairPotentialTest::lennardJones), within(1e-10));
        Samples.assertDerivatives(MORSE, structure);
        Samples.assertDerivatives(LENNARD_JONES, structure);
    }

    @Test
    void theNeighbourListFollowsAtomsThatWander() {
        Structure structure = Samples.alloy("TTF", 2);
        Calculator calculator = MORSE.bind(structure);
        var random = new SplittableRandom(3);
        double[] x = structure.positions();
        for (int step = 0; step < 30; step++) {
            Vectors.add(x, 0.12, Vectors.normal(x.length, random));
            assertThat(calculator.evaluate(x, new double[x.length]))
                    .isCloseTo(sum(structure.withPositions(x), PairPotentialTest::morse), within(1e-8));
        }
    }

    @Test
    void anAtomFarAwayAddsNothing() {
        Structure structure = Samples.molecule("Ar Ar Ar", 0, 0, 0, 3, 0, 0, 1e9, 1e9, 1e9);
        assertThat(Samples.energy(MORSE, structure)).isCloseTo(morse(3) - morse(7), within(1e-12));
    }

    @Test
    void refusesWhatCannotBeComputed() {
        Potential endless = Potential.lennardJones(1, 1, Double.POSITIVE_INFINITY);
        assertThatThrownBy(() -> endless.bind(Samples.alloy("TTT", 1))).hasMessageContaining("no cutoff");
        assertThatThrownBy(() -> endless.bind(Structure.of(Collections.nCopies(10_001, "Ar"), new double[30_003])))
                .hasMessageContaining("limit of 10000");
        assertThatThrownBy(() -> Potential.lennardJones(1, 1, 1e4).bind(Samples.alloy("TTT", 1)))
                .hasMessageContaining("cell is too small");
        assertThatThrownBy(() -> Potential.morse(1, -1, 1, 5)).isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> AtomicSystem.of(Samples.molecule("Ar Ar", 0, 0, 0, 0.01, 0, 0), endless))
                .hasMessageContaining("overlap");
        assertThatThrownBy(() -> Cell.of(new double[] {1, 0, 0, 2, 0, 0, 0, 0, 1}, new boolean[] {true, true, false}))
                .hasMessageContaining("dependent");
    }
}
