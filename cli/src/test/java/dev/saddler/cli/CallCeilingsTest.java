package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.saddler.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ceilings on mean calls, about a tenth above the present means. A change that needs more has to raise them here. */
class CallCeilingsTest {
    @TempDir
    Path folder;

    private static void assertMeans(Cli run, int starts, double search, double check) {
        assertThat(run.exit()).as("%s%s", run.out(), run.err()).isZero();
        List<JsonObject> counts = run.records().stream()
                .map(record -> record.getAsJsonObject("evaluations"))
                .toList();
        assertThat(counts).hasSize(starts);
        assertThat(mean(counts, "search") + mean(counts, "hessian_products"))
                .as("the search")
                .isLessThanOrEqualTo(search);
        assertThat(mean(counts, "verify")).as("the check").isLessThanOrEqualTo(check);
    }

    private static double mean(List<JsonObject> counts, String kind) {
        return counts.stream()
                .mapToLong(count -> count.get(kind).getAsLong())
                .average()
                .orElseThrow();
    }

    /** The points of a face-centred cubic lattice within a radius, in units of half the cube's edge. */
    private Path cluster(double radius) throws IOException {
        List<String> atoms = new ArrayList<>();
        for (int i = 0; i < 125; i++) {
            int[] n = {i % 5 - 2, i / 5 % 5 - 2, i / 25 - 2};
            if ((n[0] + n[1] + n[2]) % 2 == 0 && n[0] * n[0] + n[1] * n[1] + n[2] * n[2] <= radius * radius) {
                atoms.add("Ar " + 0.78 * n[0] + " " + 0.78 * n[1] + " " + 0.78 * n[2]);
            }
        }
        return Files.writeString(
                folder.resolve("cluster.xyz"), atoms.size() + "\n\n" + String.join("\n", atoms) + "\n");
    }

    @ParameterizedTest
    @CsvSource({"1.5, secant, 18.3, 5.5", "2, secant, 55, 11.4", "1.5, krylov, 40.5, 19.8", "2, krylov, 211, 33.5"})
    void clustersOf13And19Atoms(double radius, String engine, double search, double check) throws IOException {
        Cli run = Cli.run(
                "find",
                "--atoms",
                cluster(radius),
                "--potential",
                "lj",
                "--engine",
                engine,
                "--tol",
                "1e-3",
                "--random-starts",
                60,
                "--spread",
                0.05,
                "--json");
        assertMeans(run, 60, search, check);
    }

    @Test
    void fiveMoleculesFromSketchedGuesses() {
        Needs.program("xtb");
        Path guesses = Cli.ROOT.resolve("cli/src/test/resources/guesses.xyz");
        assertMeans(Cli.run("find", "--atoms", guesses, "--potential", "xtb", "--fmax", 0.01, "--json"), 5, 17.6, 6.2);
    }
}
