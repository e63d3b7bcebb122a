package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.Xyz;
import dev.saddler.atoms.internal.matching.Renumbering;
import dev.saddler.runs.internal.record.Json;
import dev.saddler.testing.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected values were computed with SciPy, xtb and LAMMPS. */
class BarrierCommandTest {
    @TempDir
    Path folder;

    private static List<JsonObject> joined(Object... arguments) {
        Cli run = Cli.run(List.of(arguments), "--json");
        assertThat(run.exit()).as(run.out() + run.err()).isZero();
        return run.records();
    }

    private static long calls(List<JsonObject> records) {
        return records.stream()
                .flatMap(record -> record.getAsJsonObject("evaluations").entrySet().stream())
                .mapToLong(count -> count.getValue().getAsLong())
                .sum();
    }

    @Test
    void hydrogenCyanideFromStraightEnds() throws Exception {
        Needs.program("xtb");
        Files.writeString(folder.resolve("a.xyz"), "3\n\nH 0 0 -1.06\nC 0 0 0\nN 0 0 1.14\n");
        Files.writeString(folder.resolve("b.xyz"), "3\n\nH 2.16 0 0\nC 0 0 0\nN 1.16 0 0\n");
        List<JsonObject> records = joined(
                "barrier", "--atoms", folder.resolve("a.xyz"), "--end", folder.resolve("b.xyz"), "--potential", "xtb");
        assertThat(Json.toDoubles(records.get(1).get("barriers")))
                .containsExactly(new double[] {3.17537, 2.30715}, within(1e-3));
        assertThat(records.get(1).get("formed") + " " + records.get(1).get("broken"))
                .isEqualTo("[[1,3]] [[1,2]]");
        assertThat(records.get(2).has("mapping")).isFalse();
        assertThat(calls(records)).isLessThan(55);
    }

    @Test
    void acetaldehydeToAVinylAlcoholThatIsListedInAnotherOrder() {
        Needs.program("xtb");
        List<JsonObject> records = joined(
                "barrier",
                "--atoms",
                Cli.example("acetaldehyde.xyz"),
                "--end",
                Cli.example("vinyl-alcohol.xyz"),
                "--potential",
                "xtb");
        assertThat(records).hasSize(3);
        assertThat(records.get(1).get("energy").getAsDouble()).isCloseTo(-278.90046, within(1e-3));
        assertThat(records.get(2).get("energy").getAsDouble()).isCloseTo(-281.57189, within(1e-3));
        int shifted = records.get(1)
                .getAsJsonArray("formed")
                .get(0)
                .getAsJsonArray()
                .get(1)
                .getAsInt();
        assertThat(records.get(1).get("broken").toString()).isEqualTo("[[1," + shifted + "]]");
        double[] mapping = Json.toDoubles(records.get(2).get("mapping"));
        assertThat(mapping).startsWith(5, 3, 1, 4);
        assertThat(mapping[shifted - 1]).isEqualTo(2);
        assertThat(calls(records)).isLessThan(80);
    }

    @Test
    void aVacancyHopsAlthoughTheEndListsItsAtomsBackwards() throws Exception {
        Structure guess = Xyz.read(Cli.example("cu-vacancy.extxyz")).get(0);
        double[] x = guess.positions();
        Arrays.fill(x, 1, 3, 0);
        Xyz.write(folder.resolve("a.xyz"), List.of(guess.withPositions(x)));
        Arrays.fill(x, 1, 3, 3.615 / 2);
        int[] backwards = IntStream.range(0, guess.size())
                .map(atom -> guess.size() - 1 - atom)
                .toArray();
        Xyz.write(folder.resolve("b.xyz"), List.of(guess.withPositions(Renumbering.apply(backwards, x))));
        List<JsonObject> records = joined(
                "barrier",
                "--atoms",
                folder.resolve("a.xyz"),
                "--end",
                folder.resolve("b.xyz"),
                "--engine",
                "secant",
                "--tol",
                "1e-3",
                "--potential",
                "eam:" + Needs.file("/usr/share/lammps/potentials/Cu_mishin1.eam.alloy"));
        assertThat(Json.toDoubles(records.get(1).get("barriers")))
                .containsExactly(new double[] {0.688550, 0.688550}, within(1e-4));
        assertThat(Json.toDoubles(records.get(2).get("mapping")))
                .containsExactly(
                        Arrays.stream(backwards).mapToDouble(atom -> atom + 1).toArray());
        assertThat(calls(records)).isLessThan(100);
    }

    /** The saddle is one kink, with an eigenvalue of −2·10⁻⁶. */
    @ParameterizedTest
    @ValueSource(strings = {"barrier", "path"})
    void allenCahnGoesOverAFlatTop(String command) {
        List<JsonObject> records = joined(
                command,
                List.of("--field allen-cahn --boundary neumann --grid 200 --kappa 0.08 --start -1 --end 1".split(" ")));
        assertThat(LandscapeCommandTest.energies(records))
                .containsExactly(new double[] {0, 0.0754197925, 0}, within(1e-8));
    }

    @Test
    void anEndOnTheSlopeOfTheStartIsBarrierless() {
        Cli run = Cli.run("barrier", "--formula", "(x^2-1)^2+y^2", "--start", "1,0", "--end", "0.5,0.2", "--json");
        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.records())
                .extracting(record -> record.get("name").getAsString() + " "
                        + record.get("status").getAsString())
                .containsExactly("barrier-1.min1 converged", "barrier-1.gap barrierless", "barrier-1.min2 converged");
    }
}
