package dev.saddler.atoms.internal.thermo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.saddler.internal.text.Text;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThermalPartsTest {
    /** J/(mol K) for 1 eV/K. */
    private static final double MOLAR = 96_485.33212;

    @Test
    void argonHasItsStandardEntropy() {
        // CODATA's key value at 298.15 K and 1 bar.
        assertThat(ThermalPart.translation(39.948, 298.15, 1 / 1.01325).entropy() * MOLAR)
                .isCloseTo(154.846, within(0.005));
    }

    @Test
    void anOscillatorIsTheSumOverItsLevels() {
        double thermal = Constants.BOLTZMANN * 500;
        double states = 0;
        double energy = 0;
        for (int n = 0; n < 200; n++) {
            states += Math.exp(-0.03 * (n + 0.5) / thermal);
            energy += 0.03 * (n + 0.5) * Math.exp(-0.03 * (n + 0.5) / thermal);
        }
        ThermalPart part = ThermalPart.oscillator(0.03, 500);
        assertThat(part.enthalpy()).isCloseTo(energy / states, within(1e-12));
        assertThat(part.enthalpy() - 500 * part.entropy()).isCloseTo(-thermal * Math.log(states), within(1e-12));
        assertThat(ThermalPart.oscillator(0.5, 1).entropy()).isCloseTo(0, within(1e-300));
    }

    @Test
    void aHighBarrierTunnelsAsAParabolaDoes() {
        // Bell's factor is (u/2)/sin(u/2), with u = ε/kT.
        assertThat(Eckart.factor(200, 300, 0.15, 0.05)).isCloseTo(1.5 / Math.sin(1.5), withinPercentage(0.5));
        assertThat(Eckart.factor(0.3, 0.9, 0.15, 0.02))
                .isCloseTo(Eckart.factor(0.9, 0.3, 0.15, 0.02), withinPercentage(1e-9));
        assertThat(Eckart.factor(-0.01, 0.9, 0.15, 0.02)).isEqualTo(1);
        // A barrier so thin that d is imaginary lets everything through that has the energy of its lower side.
        assertThat(Eckart.factor(1e-4, 1e-4, 1, 0.05)).isCloseTo(Math.exp(1e-4 / 0.05), within(1e-3));
    }

    /** Atoms of one kind on circles about z. Each circle is a count, a radius, a height and a turn in degrees. */
    @ParameterizedTest
    @CsvSource({
        "3 1 0 0;1 0 0.4 0, 3",
        "3 1 0 0, 6",
        "3 1 0.8 0;3 1 -0.8 60, 6",
        "3 1 0.8 0;3 1 -0.8 25, 6",
        "6 1.4 0 0;6 2.5 0 0, 12",
        "4 1 0 0;1 0 1 0;1 0 -1 0, 24",
        "2 1 0.7071 0;2 1 -0.7071 90, 12",
        "5 0.8944 0.4472 0;5 0.8944 -0.4472 36;1 0 1 0;1 0 -1 0, 60",
        "1 1 0 0;1 1.3 0 100;1 2.2 0 190, 1"
    })
    void symmetryNumbersOfShakenShapes(String circles, int expected) {
        var random = new SplittableRandom(3);
        DoubleStream.Builder positions = DoubleStream.builder();
        for (String circle : circles.split(";", -1)) {
            double[] c =
                    Text.words(circle).stream().mapToDouble(Double::parseDouble).toArray();
            for (int k = 0; k < c[0]; k++) {
                double angle = Math.toRadians(c[3] + 360 * k / c[0]);
                positions
                        .add(c[1] * Math.cos(angle))
                        .add(c[1] * Math.sin(angle))
                        .add(c[2]);
            }
        }
        double[] x = positions
                .build()
                .map(value -> value + 2 + random.nextDouble(-0.01, 0.01))
                .toArray();
        double[] masses = new double[x.length / 3];
        Arrays.fill(masses, 1);
        assertThat(new RigidRotor(x, masses, false).symmetryNumber(new int[masses.length], 0.05))
                .isEqualTo(expected);
    }

    @Test
    void isotopesLowerTheSymmetry() {
        double[] line = {0, 0, -1, 0, 0, 0, 0, 0, 1};
        int[] kinds = {8, 6, 8};
        assertThat(new RigidRotor(line, new double[] {15.999, 12, 15.995}, true).symmetryNumber(kinds, 0.05))
                .isEqualTo(2);
        assertThat(new RigidRotor(line, new double[] {16, 12, 17}, true).symmetryNumber(kinds, 0.05))
                .isEqualTo(1);
    }
}
