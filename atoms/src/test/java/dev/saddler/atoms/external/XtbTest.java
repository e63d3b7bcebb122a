package dev.saddler.atoms.external;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.CalculatorException;
import dev.saddler.InvalidInputException;
import dev.saddler.atoms.Calculator;
import dev.saddler.atoms.Structure;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The faults of the xtb program, played by shell scripts, and its gradient where the real one is known to err. */
class XtbTest {
    private static final Structure WATER =
            Structure.of(List.of("O", "H", "H"), new double[] {0, 0, 0, 0.9, 0, 0, 0, 1, 0});

    @TempDir
    Path folder;

    private Xtb script(String body) throws IOException {
        Path file = Files.writeString(folder.resolve("xtb"), "#!/bin/sh\npwd > '" + folder + "/scratch'\n" + body);
        assertThat(file.toFile().setExecutable(true)).isTrue();
        return Xtb.gfn2().withProgram(file.toString());
    }

    private static double energy(Calculator calculator) {
        return calculator.evaluate(WATER.positions(), new double[9]);
    }

    @Test
    void theGradientIsThatOfTheEnergyWithAtomsOnTheAxes() {
        Needs.program("xtb");
        Calculator calculator = Xtb.gfn2().bind(WATER.withCharge(1));
        double[] x = WATER.positions();
        double[] gradient = new double[9];
        calculator.evaluate(x, gradient);
        double[] v = Vectors.random(9, new SplittableRandom(1));
        double rise = calculator.evaluate(Vectors.sum(x, 1e-3, v), new double[9])
                - calculator.evaluate(Vectors.sum(x, -1e-3, v), new double[9]);
        assertThat(Vectors.dot(gradient, v)).isCloseTo(rise / 2e-3, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "echo SCF broke; exit 1 | SCF broke",
                "echo hello | no readable file",
                "echo junk > gradient | no readable file",
                "echo thinking; sleep 60 | thinking"
            })
    void aFaultShowsItsOutputAndLeavesNoFolder(String body, String message) throws IOException {
        Calculator calculator = script(body).withTimeout(Duration.ofSeconds(1)).bind(WATER);
        assertThatThrownBy(() -> energy(calculator))
                .isInstanceOf(CalculatorException.class)
                .hasMessageContaining(message);
        assertThat(Path.of(Files.readString(folder.resolve("scratch")).strip())).doesNotExist();
    }

    @Test
    void failedPointsAreRejectedUntilThereAreEightInARow() throws IOException {
        Needs.program("xtb");
        Calculator calculator = script(
                        "test -e '" + folder + "/fail' && echo no convergence && exit 1\nexec xtb \"$@\"")
                .bind(WATER);
        assertThat(energy(calculator)).isFinite();
        Files.createFile(folder.resolve("fail"));
        for (int call = 0; call < 7; call++) {
            assertThat(energy(calculator)).isNaN();
        }
        assertThatThrownBy(() -> energy(calculator)).hasMessageContainingAll("8 times in a row", "no convergence");
    }

    @Test
    void refusesAMissingProgramAndAnImpossibleSpin() {
        assertThatThrownBy(() -> energy(Xtb.gfn2()
                        .withProgram(folder.resolve("absent").toString())
                        .bind(WATER)))
                .isInstanceOf(CalculatorException.class)
                .hasMessageContaining("not found");
        assertThatThrownBy(() -> Xtb.gfn2().bind(WATER.withMultiplicity(2)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("10 electrons");
    }
}
