package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.saddler.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A search ends at the saddle that was meant, or says that it did not. The xtb energies are ASE's minima within each symmetry. */
@Timeout(120)
class IntendedSaddleTest {
    private static final List<String> MORSE = List.of("--potential", "morse", "--set", "D=1,a=6,re=1.1");

    @TempDir
    Path folder;

    private Path xyz(String... atoms) throws IOException {
        return Files.writeString(folder.resolve("m.xyz"), atoms.length + "\n\n" + String.join("\n", atoms) + "\n");
    }

    /** Near the saddle between two tetrahedra, whose mode folds it and changes no bond. */
    private Path rhombus() throws IOException {
        return xyz("Cu 0.55 0 0", "Cu -0.55 0 0", "Cu 0 0.95 0", "Cu 0 -0.95 0");
    }

    private static void assertPoint(JsonObject record, int index, double energy, double tolerance) {
        assertThat(record.get("index").getAsInt()).isEqualTo(index);
        assertThat(record.get("energy").getAsDouble()).isCloseTo(energy, within(tolerance));
    }

    @Test
    void aSaddleThatLeavesTheNamedBondAloneIsAnotherReaction() throws IOException {
        Path out = folder.resolve("run");
        Cli.run(
                        "find",
                        "--atoms",
                        xyz("Cu 0.55 0 0", "Cu -0.55 0 0", "Cu 0 0.95 0.1", "Cu 0 -0.95 0.1"),
                        MORSE,
                        "--out",
                        out,
                        "--json")
                .record();
        for (String command : List.of("find", "descend")) {
            Cli run = Cli.run(
                    command,
                    "--atoms",
                    out.resolve("points.extxyz"),
                    MORSE,
                    "--break",
                    "1-2",
                    "--retries",
                    0,
                    "--json");
            assertThat(run.exit()).isEqualTo(1);
            JsonObject record = run.records().get(0);
            assertThat(record.get("status").getAsString()).isEqualTo("other-reaction");
            assertThat(record.get("index").getAsInt()).isEqualTo(1);
            assertThat(record.get("message").getAsString()).contains("1-2", "0.00 (to break)");
        }
    }

    @Test
    void theBondsOfAnExchangeAreAcceptedOnlyInOppositeSenses() throws IOException {
        // An atom passes between two frozen ones, from the first to the second.
        List<Object> hop = List.of(
                "--atoms",
                xyz("Cu -1.4 0 0", "Cu 1.4 0 0", "Cu -0.02 0.01 0"),
                MORSE,
                "--fix",
                "1-2",
                "--retries",
                0,
                "--json");
        double well = Math.exp(-3.6) - 2 * Math.exp(-1.8);
        assertPoint(Cli.run("find", hop, "--break", "1-3", "--form", "2-3").record(), 1, 2 * well, 1e-4);
        assertThat(Cli.run("find", hop, "--form", "1-3,2-3").out()).doesNotContain("\"converged\"");
    }

    @Test
    void staggeredEthaneRotates() throws IOException {
        Needs.program("xtb");
        String[] atoms = {"C 0 0 -0.7625", "C 0 0 0.7625", "", "", "", "", "", ""};
        for (int k = 0; k < 6; k++) {
            double angle = Math.PI * k / 3;
            atoms[2 + k] = String.format(
                    Locale.ROOT,
                    "H %.8f %.8f %s1.153",
                    1.0176 * Math.cos(angle),
                    1.0176 * Math.sin(angle),
                    k % 2 == 0 ? "-" : "");
        }
        assertPoint(
                Cli.run("find", "--atoms", xyz(atoms), "--potential", "xtb", "--max-evaluations", 150, "--json")
                        .record(),
                1,
                -199.52039,
                2e-3);
    }

    @Test
    void straightWaterHasTwoUnstableBends() throws IOException {
        Needs.program("xtb");
        Path water = xyz("H 0.95 0 0", "O 0 0 0", "H -0.95 0 0");
        assertPoint(
                Cli.run("find", "--atoms", water, "--potential", "xtb", "--index", 2, "--max-evaluations", 30, "--json")
                        .record(),
                2,
                -136.61827,
                1e-3);
    }

    @Test
    void whatCannotMoveIsAMinimum() throws IOException {
        for (List<String> command : List.of(List.of("find", "--index", "0"), List.of("check"), List.of("landscape"))) {
            assertPoint(
                    Cli.run(command, "--atoms", xyz("Cu 1 2 3"), MORSE, "--json")
                            .record(),
                    0,
                    0,
                    0);
            Path triangle = xyz("Cu 0 0 0", "Cu 1.1 0 0", "Cu 0 1.1 0");
            double stretch = 6 * 1.1 * (Math.sqrt(2) - 1);
            assertPoint(
                    Cli.run(command, "--atoms", triangle, MORSE, "--hold", "1-2,1-3,2-1-3", "--json")
                            .record(),
                    0,
                    -2 + Math.exp(-2 * stretch) - 2 * Math.exp(-stretch),
                    1e-9);
        }
    }

    @Test
    void anAdatomHasOneSiteAndOneHopInASkewedCell() throws IOException {
        var text = new StringBuilder("10\nLattice=\"3.3 0 0 9.9 3.3 0 0 0 20\" pbc=\"T T F\"\n");
        for (int k = 0; k < 9; k++) {
            text.append(String.format(Locale.ROOT, "Cu %.1f %.1f 0\n", 1.1 * (k % 3), 1.1 * Math.floorDiv(k, 3)));
        }
        Path slab = Files.writeString(folder.resolve("slab.xyz"), text + "Cu 0.55 0.55 0.8\n");
        Cli run = Cli.run(
                "landscape", "--atoms", slab, MORSE, "--set", "cutoff=3", "--fix", "1-9", "--max-energy", 0, "--json");
        assertThat(run.records().stream().map(record -> record.get("index").getAsInt()))
                .containsExactly(0, 1);
    }

    @Test
    void theUnitOfTheTemperatureIsAnnounced() throws IOException {
        List<Object> run = List.of("descend", "--atoms", rhombus(), "--potential", "lj", "--temperature", 0.1);
        assertThat(Cli.run(run).err()).contains("temperature is an energy");
        assertThat(Cli.run(run, "--set", "sigma=1.01").err()).contains("temperature is in kelvin");
    }
}
