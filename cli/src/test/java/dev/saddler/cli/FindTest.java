package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.saddler.runs.internal.command.Command;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.record.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code find}, {@code check} and {@code basins} on formulas and clusters. */
class FindTest {
    /** The energies of all saddles of index 1, ascending. */
    static final List<Double> LJ7_SADDLES = List.of(
            -15.444734,
            -15.319864,
            -15.283421,
            -15.097846,
            -15.033384,
            -15.026438,
            -14.816400,
            -14.811130,
            -14.596946,
            -14.568061,
            -14.548573,
            -12.548938);

    private static final Path THREE_HOLE = Cli.example("three-hole.toml");

    private static double[] numbers(JsonObject record, String member) {
        return Json.toDoubles(record.getAsJsonArray(member));
    }

    @Test
    void theReadmeExampleFindsTheReferenceSaddle() {
        JsonObject record = Cli.run("find", THREE_HOLE, "--json").record();
        assertThat(record.keySet())
                .containsExactly(
                        "name",
                        "status",
                        "energy",
                        "gradient_norm",
                        "index",
                        "zero_modes",
                        "eigenvalues",
                        "eigenvalue_errors",
                        "noise",
                        "iterations",
                        "evaluations",
                        "seconds",
                        "point");
        assertThat(record.get("energy").getAsDouble()).isCloseTo(-1.646687453475, within(1e-11));
        assertThat(numbers(record, "point"))
                .containsExactly(new double[] {0.617272307876, 1.102734517508}, within(1e-6));
        assertThat(numbers(record, "eigenvalues"))
                .containsExactly(new double[] {-5.35690631, 6.28113326}, within(1e-5));
    }

    @Test
    void flagsWinOverTheFileAndMayBeNegative() {
        JsonObject record = Cli.run("find", THREE_HOLE, "--start", "-0.1,0.4", "--index", 2, "--json")
                .record();
        assertThat(record.get("energy").getAsDouble()).isCloseTo(-0.715229886982, within(1e-11));
        JsonObject negated = Cli.run(
                        "find", "--formula", "-x^2+a*y^2", "--set", "a=1", "--set", "a=3", "--start=-1,-1", "--json")
                .record();
        assertThat(numbers(negated, "eigenvalues")).containsExactly(new double[] {-2, 6}, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"0, 4", "1, 5", "5, 5", "100, 7"})
    void thePaperEngineTakesItsOptions(int rho, int iterations) {
        JsonObject record = Cli.run("find", THREE_HOLE, "--engine", "paper", "--rho", rho, "--tol", "1e-8", "--json")
                .record();
        assertThat(record.get("iterations").getAsInt()).isEqualTo(iterations);
    }

    @Test
    void oneBadStartDoesNotStopTheOthers(@TempDir Path folder) throws IOException {
        Path starts = Files.writeString(folder.resolve("starts.csv"), "y;x\n0,2;1,3\n0,1;-1\n-0,1;0,8\n");
        Cli run = Cli.run("find", "--formula", "log(x)-x+y^2", "--start", starts, "--json");
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.records())
                .extracting(record -> record.get("status").getAsString())
                .containsExactly("converged", "diverged", "converged");
        assertThat(run.err()).contains("start-2", "not finite");
    }

    @Test
    void aFailedSearchSaysWhatToDo() {
        Cli run = Cli.run("find", THREE_HOLE, "--max-evaluations", 3);
        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.out()).contains("budget", "Raise max-evaluations");
    }

    @Test
    void checkTellsASaddleFromAMinimumByItsRegrets() {
        List<JsonObject> records = Cli.run(
                        "check", "--formula", "(x^2-1)^2+y^2", "--start", "0,0;1,0;0.3,0.1", "--json")
                .records();
        assertThat(records)
                .extracting(record -> record.get("status").getAsString())
                .containsExactly("stationary", "stationary", "not-stationary");
        assertThat(numbers(records.get(0), "regrets")).containsExactly(new double[3], within(1e-12));
        assertThat(records.get(1).get("index").getAsInt()).isZero();
        assertThat(numbers(records.get(1), "regrets")[0]).isGreaterThan(1e-3);
        assertThat(numbers(records.get(2), "regrets")[0]).isGreaterThan(1e-3);
    }

    @Test
    void basinsCoverTheLatticeWithItsEnds() {
        List<JsonObject> records = Cli.run(
                        "basins", THREE_HOLE, "--box", "-1.5,1.5,-1.5,2", "--resolution", 50, "--json")
                .records();
        assertThat(records).hasSize(2500);
        assertThat(numbers(records.get(2499), "start")).containsExactly(1.5, 2);
        assertThat(records)
                .filteredOn(record -> record.get("start_index").getAsInt() == 1)
                .hasSize(1026)
                .allMatch(record -> record.get("status").getAsString().equals("converged"));
        assertThat(records)
                .filteredOn(record -> record.get("status").getAsString().equals("converged"))
                .hasSizeGreaterThanOrEqualTo(2400);
    }

    @ParameterizedTest
    @ValueSource(strings = {"secant", "krylov"})
    void aClusterReachesKnownSaddlesWithSixZeroModes(String engine) {
        List<JsonObject> records = Cli.run(
                        "find",
                        "--atoms",
                        Cli.example("lj7.xyz"),
                        "--potential",
                        "lj",
                        "--engine",
                        engine,
                        "--random-starts",
                        20,
                        "--json")
                .records();
        assertThat(records).hasSize(20).allSatisfy(record -> {
            assertThat(record.get("zero_modes").getAsInt()).isEqualTo(6);
            assertThat(LJ7_SADDLES)
                    .anyMatch(energy -> Math.abs(energy - record.get("energy").getAsDouble()) < 1e-6);
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"de", "tr"})
    void theLocaleChangesNothing(String language, @TempDir Path folder) throws IOException {
        Path atoms =
                Files.writeString(folder.resolve("a.xyz"), "3\nNAME=silicon\nSI 0 0 0\nsi 1.1 0 0\nSi 0.5 1.3 0\n");
        List<Object> search = List.of(
                "find", "--atoms", atoms, "--potential", "LJ", "--engine", "KRYLOV", "--max-iterations", 2, "--no-out");
        Cli foreign = Cli.finish(Cli.process("-Duser.language=" + language, search));
        assertThat(foreign.out())
                .contains("silicon", "budget")
                .isEqualTo(Cli.run(search).out());
    }

    @Test
    void helpNamesEveryOptionOfACommand() {
        String help = Cli.run("find", "--help").out();
        Arrays.stream(Key.values())
                .filter(Command.FIND::takes)
                .forEach(key -> assertThat(help).contains("--" + key.label()));
        assertThat(help).contains("Examples:").doesNotContain("--box");
        assertThat(Cli.run("--help").out()).contains("find", "basins", "resume");
        assertThat(Cli.run("completion").out()).contains("--max-step", "complete -F");
    }
}
