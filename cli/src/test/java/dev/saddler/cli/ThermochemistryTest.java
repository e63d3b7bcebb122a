package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.saddler.fields.Npy;
import dev.saddler.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The values for xtb are from ASE's thermochemistry on dense Hessians, and from Eckart's formula. */
@Timeout(120)
class ThermochemistryTest {
    private static final List<String> XTB = List.of("--potential", "xtb", "--fmax", "0.001", "--json");

    @TempDir
    Path folder;

    private static double[] numbers(JsonObject record, String member) {
        return record.getAsJsonArray(member).asList().stream()
                .mapToDouble(JsonElement::getAsDouble)
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({
        "'',             O 0 0 0;H 0.77 0.57 0;H -0.77 0.57 0, 298.15, 1,  2, 0.54760, 0.65048, 0.06798,  1.95372e-3",
        "'',             O 0 0 0;H 0.77 0.57 0;D -0.77 0.57 0, 298.15, 1,  1, 0.47415, 0.57717, -0.03840, 2.06462e-3",
        "multiplicity=3, O 0 0 0;O 0.7 0.7 0.7,                298.15, 1,  2, 0.10098, 0.19098, -0.44249, 2.12467e-3",
        "'',             C 0 0 0;O 1.15 0.05 0;O -1.15 0 0,    1000,   20, 2, 0.32354, 0.76762, -1.77066, 2.53828e-3"
    })
    void idealGases(
            String comment,
            String atoms,
            double temperature,
            double pressure,
            int symmetry,
            double zeroPoint,
            double enthalpy,
            double gibbs,
            double entropy)
            throws IOException {
        Needs.program("xtb");
        Path file = Files.writeString(
                folder.resolve("m.xyz"),
                atoms.split(";", -1).length + "\n" + comment + "\n" + atoms.replace(';', '\n'));
        Cli.run("find", "--atoms", file, XTB, "--index", 0, "--out", folder.resolve("run"))
                .record();
        JsonObject thermal = Cli.run(
                        "check",
                        "--atoms",
                        folder.resolve("run/points.extxyz"),
                        XTB,
                        "--temperature",
                        temperature,
                        "--pressure",
                        pressure)
                .record()
                .getAsJsonObject("thermochemistry");
        assertThat(thermal.get("symmetry_number").getAsInt()).isEqualTo(symmetry);
        assertThat(Stream.of("zero_point", "enthalpy", "gibbs")
                        .mapToDouble(key -> thermal.get(key).getAsDouble())
                        .toArray())
                .containsExactly(new double[] {zeroPoint, enthalpy, gibbs}, within(1e-3));
        assertThat(thermal.get("entropy").getAsDouble()).isCloseTo(entropy, within(2e-6));
    }

    @Test
    void hydrogenCyanideHasItsRatesAndItsModes() throws IOException {
        Needs.program("xtb");
        Path out = folder.resolve("run");
        JsonObject saddle = Cli.run(
                        "descend", "--atoms", Cli.example("hcn-guess.xyz"), XTB, "--temperature", 600, "--out", out)
                .records()
                .get(1);
        int low = numbers(saddle, "barriers")[0] > 3 ? 0 : 1;
        assertThat(numbers(saddle, "free_energy_barriers")[low]).isCloseTo(2.91226, within(2e-3));
        assertThat(numbers(saddle, "quantum_rates")[1 - low]).isCloseTo(5.3089e-5, withinPercentage(8));
        assertThat(numbers(saddle, "tunnelling")).containsExactly(new double[] {1.7216, 1.7216}, within(0.02));
        List<String> molden = Files.readAllLines(out.resolve("points/1-2.molden"));
        assertThat(molden.stream()
                        .skip(molden.indexOf("[FREQ]") + 1)
                        .limit(3)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(new double[] {-1426, 2001, 2386}, within(5.0));
    }

    @Test
    void aBondHasTheHessianAndTheModeOfItsSpring() throws IOException {
        Path file = Files.writeString(folder.resolve("m.xyz"), "2\n\nH 0 0 0\nHe 0 0 2\n");
        Path out = folder.resolve("run");
        List<Object> check = List.of(
                "check",
                "--atoms",
                file,
                "--potential",
                "morse",
                "--set",
                "D=1,a=3,re=2",
                "--temperature",
                300,
                "--json");
        Cli.run(check, "--out", out).record();
        double[] expected = new double[36];
        expected[14] = expected[35] = 18;
        expected[17] = expected[32] = -18;
        assertThat(Npy.parse(Files.readAllBytes(out.resolve("points/1.hessian.npy")))
                        .values())
                .containsExactly(expected, within(1e-9));
        // The centre of mass stays, so each atom moves in proportion to the other's mass.
        assertThat(Files.readString(out.resolve("points/1.molden")).replace("-", ""))
                .contains("He 0.000000 0.000000 3.779452\n")
                .endsWith("vibration 1\n 0.000000 0.000000 0.969722\n 0.000000 0.000000 0.244211\n");
        // With one atom frozen there is no gas.
        JsonObject held = Cli.run(check, "--fix", 1).record().getAsJsonObject("thermochemistry");
        double quantum = 521.4709 * Math.sqrt(18 / 4.002602) * 1.239842e-4;
        double thermal = 300 * 8.617333e-5;
        assertThat(held.get("gibbs").getAsDouble())
                .isCloseTo(thermal * Math.log(2 * Math.sinh(quantum / thermal / 2)), within(1e-6));
        assertThat(Cli.run(check, "--set", "re=2.1")
                        .record()
                        .get("thermochemistry_message")
                        .getAsString())
                .contains("stationary");
    }

    @Test
    void conditionsWithoutEffectAreRefused() {
        assertThat(Cli.run("check", "--formula", "x^2", "--start", 0, "--temperature", 1)
                        .err())
                .contains("--temperature", "no effect");
        assertThat(Cli.run("check", "--atoms", Cli.example("lj7.xyz"), "--potential", "lj", "--pressure", 2)
                        .err())
                .contains("without a temperature");
    }
}
