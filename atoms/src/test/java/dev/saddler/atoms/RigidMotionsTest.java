package dev.saddler.atoms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.internal.algebra.Vectors;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RigidMotionsTest {
    private static final Potential MORSE = Potential.morse(0.7, 1.6, 2.9, 7);

    /** {@code frozen} has a letter for each of the first coordinates. */
    @ParameterizedTest
    @CsvSource({
        "FFF,'',6",
        "TFF,'',4",
        "TTF,'',3",
        "TTT,'',3",
        "FFF,xxx,3",
        "FFF,xxxxxx,1",
        "FFF,xxxxxxxxx,0",
        "TTT,xxx,0",
        "TTF,..x,2"
    })
    void areThoseThatKeepTheCellAndTheFrozenCoordinates(String periodic, String frozen, int count) {
        Structure structure = Samples.alloy(periodic, 6);
        boolean[] free = structure.free();
        for (int i = 0; i < frozen.length(); i++) {
            free[i] = frozen.charAt(i) != 'x';
        }
        AtomicSystem system = AtomicSystem.of(structure.withFree(free), MORSE);
        double[] gradient = new double[system.start().length];
        system.problem().energy().evaluate(system.start(), gradient);
        List<double[]> modes = system.problem().zeroModes().at(system.start());
        assertThat(Vectors.orthonormalize(modes)).hasSize(count);
        assertThat(modes)
                .allSatisfy(mode -> assertThat(Vectors.dot(mode, gradient)).isCloseTo(0, within(1e-9)));
    }

    @Test
    void aLinearMoleculeHasFive() {
        AtomicSystem system = AtomicSystem.of(Samples.molecule("Ar Ar Ar", 0, 0, 0, 2, 2, 1e-4, 4, 4, 0), MORSE);
        assertThat(system.problem().zeroModes().at(system.start())).hasSize(5);
    }
}
