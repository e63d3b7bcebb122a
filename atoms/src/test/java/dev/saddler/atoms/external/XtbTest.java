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
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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

    /** A script has no library beside it, so each of its calls runs the program. */
    @ParameterizedTest
    @ValueSource(strings = {"gfn2", "gfn1", "gfnff"})
    void theLibraryAgreesWithTheProgramAndForgetsEarlierCalls(String method) throws IOException {
        Needs.program("xtb");
        Xtb xtb = Map.of("gfn2", Xtb.gfn2(), "gfn1", Xtb.gfn1(), "gfnff", Xtb.gfnff())
                .get(method);
        script("exec xtb \"$@\"");
        Calculator program = xtb.withProgram(folder.resolve("xtb").toString()).bind(WATER.withCharge(1));
        Calculator library = xtb.bind(WATER.withCharge(1));
        // A bond of 2 Å, which GFN-FF would not count in a topology of this point's own.
        double[] x = {0, 0, 0.1, 2, 0, 0, 0, 1, 0};
        double[] expected = new double[9];
        double[] first = new double[9];
        double energy = library.evaluate(x, first);
        assertThat(energy).isCloseTo(program.evaluate(x, expected), within(1e-5));
        assertThat(first).containsExactly(expected, within(1e-4));
        assertThat(workers()).isNotEmpty();

        energy(library);
        double[] second = new double[9];
        assertThat(library.evaluate(x, second)).isEqualTo(energy);
        assertThat(second).containsExactly(first);
    }

    private static List<ProcessHandle> workers() {
        return ProcessHandle.current()
                .children()
                .filter(child -> child.info().commandLine().orElse("").contains("XtbWorker"))
                .toList();
    }

    @Test
    void aCallOutlivesTheDeathOfTheLibrary() {
        Needs.program("xtb");
        Calculator calculator = Xtb.gfn2().bind(WATER);
        double energy = energy(calculator);
        assertThat(workers()).isNotEmpty().allMatch(ProcessHandle::destroyForcibly);
        assertThat(energy(calculator)).isCloseTo(energy, within(1e-7));
        assertThat(energy(calculator)).isCloseTo(energy, within(1e-7));
    }

    @Test
    void aFailedScfIsRestartedFromAHotOne() throws IOException {
        Needs.program("xtb");
        Xtb stubborn =
                script("case \"$*\" in *--etemp*) ;; *) test -e xtbrestart || exit 128 ;; esac\nexec xtb \"$@\"");
        assertThat(energy(stubborn.bind(WATER))).isCloseTo(energy(Xtb.gfn2().bind(WATER)), within(1e-6));
    }

    @Test
    void aSolventIsAlpb() {
        Needs.program("xtb");
        // From xtb m.xyz --alpb water, whose surface grid depends a little on the orientation.
        assertThat(energy(Xtb.gfn2().withSolvent("Water").bind(WATER))).isCloseTo(-138.0643, within(3e-3));
        assertThatThrownBy(() -> Xtb.gfn2().withSolvent("watter")).hasMessageContaining("did you mean water?");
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
