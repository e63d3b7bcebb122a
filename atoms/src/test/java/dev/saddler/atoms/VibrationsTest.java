package dev.saddler.atoms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.Options;
import dev.saddler.Saddler;
import dev.saddler.Spectrum;
import dev.saddler.Verify;
import java.util.List;
import org.junit.jupiter.api.Test;

class VibrationsTest {
    private static final Potential MORSE = Potential.morse(4, 2, 1.3, Double.POSITIVE_INFINITY);

    /** The wavenumber of the Morse spring, 2 D a², on a mass in daltons, from SI constants. */
    private static double wavenumber(double mass) {
        return Math.sqrt(32 * 1.602176634e-19 / 1e-20 / (mass * 1.6605390666e-27)) / (2 * Math.PI * 2.99792458e10);
    }

    private static void assertFrequencies(AtomicSystem system, double... expected) {
        double[] x = system.start();
        Spectrum full = Saddler.inspect(system.problem(), x, Options.index(0).withVerify(Verify.FULL))
                .spectrum();
        assertThat(Vibrations.at(system, x).frequencies()).containsExactly(expected, within(1e-4));
        assertThat(Vibrations.of(system, x, full).frequencies()).containsExactly(expected, within(1e-4));
        assertThat(Vibrations.lowest(system, x).frequencies()[0]).isCloseTo(expected[0], within(1e-4));
    }

    @Test
    void aDiatomicSwingsWithItsReducedMass() {
        assertFrequencies(
                AtomicSystem.of(Samples.molecule("H Cl", 0, 0, 0, 0.5, 1.2, 0), MORSE),
                wavenumber(1 / (1 / 1.008 + 1 / 35.45)));
    }

    @Test
    void aMassesColumnMakesAnIsotope() {
        String text = "2\nProperties=species:S:1:pos:R:3:masses:R:1\nH 0 0 0 2.014\nCl 1.3 0 0 37\n";
        assertFrequencies(
                AtomicSystem.of(Xyz.parse(text, "DCl").get(0), MORSE), wavenumber(1 / (1 / 2.014 + 1 / 37.0)));
        assertThatThrownBy(Xyz.parse(text.replace("37", "0"), "DCl").get(0)::masses)
                .hasMessageContaining("atom 2");
    }

    @Test
    void aFrozenAtomIsAWall() {
        Structure structure = Samples.molecule("H Cl", 0, 0, 0, 1.3, 0, 0)
                .withFree(new boolean[] {false, false, false, true, true, true});
        assertFrequencies(AtomicSystem.of(structure, MORSE), wavenumber(35.45));
    }

    @Test
    void aTriangleHasItsTextbookModes() {
        Structure triangle = Samples.molecule("O O O", 0, 0, 0, 1.3, 0, 0, 0.65, 1.3 * Math.sqrt(0.75), 0);
        assertFrequencies(
                AtomicSystem.of(triangle, MORSE),
                wavenumber(15.999 / 1.5),
                wavenumber(15.999 / 1.5),
                wavenumber(15.999 / 3));
        // With two sides rigid, the third has the inverse mass (2 − 1/5) / m.
        assertFrequencies(
                AtomicSystem.of(triangle, MORSE, List.of(Hold.of(0, 1), Hold.of(0, 2))), wavenumber(15.999 / 1.8));
    }
}
