package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Variables that are angles. */
class PeriodicTest {
    @TempDir
    Path folder;

    @Test
    void twoRotorsHaveTheFourStationaryPointsOfATorus() throws IOException {
        Path problem = Files.writeString(folder.resolve("rotors.toml"), """
        formula = "-cos(a)-0.5*cos(b-a)"
        periodic = { a = "2*pi", b = "2*pi" }
        start = [0.1, 0.2]
        """);
        Cli run = Cli.run("landscape", problem, "--max-index", 2, "--max-points", 30, "--json");
        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(run.records().stream()
                        .mapToDouble(record -> record.get("energy").getAsDouble())
                        .toArray())
                .containsExactly(new double[] {-1.5, -0.5, 0.5, 1.5}, within(1e-9));
    }

    @Test
    void findGroupsTheCopiesOfASaddle() {
        List<Object> find = List.of(
                "find", "--formula", "-sum(i=1..2,cos(2*pi*t[i]/L))", "--set", "L=3", "--start", "1.4,0.1;-1.4,3");
        assertThat(Cli.run(find).out()).contains("2 distinct points");
        assertThat(Cli.run(find, "--periodic", "t=L").out()).contains("1 distinct point:");
        assertThat(Cli.run(find, "--periodic", "t[1]=L", "--periodic", "t[2]=3").out())
                .contains("1 distinct point:");
    }

    @Test
    void aPathTakesTheShortWayRound() {
        List<JsonObject> chain = Cli.run(
                        "path",
                        "--formula",
                        "-cos(3*t*pi/180)",
                        "--periodic",
                        "t=360",
                        "--start",
                        0,
                        "--end",
                        240,
                        "--json")
                .records();
        assertThat(chain.stream()
                        .mapToDouble(
                                record -> record.getAsJsonArray("point").get(0).getAsDouble())
                        .toArray())
                .containsExactly(new double[] {0, -60, -120}, within(1e-2));
    }

    @ParameterizedTest
    @CsvSource({
        "t=pi, changes when t grows",
        "t=6.28, exact period",
        "th=2*pi, did you mean t",
        "t, name=period",
        "t=-1, no positive number",
        "t=y, no positive number"
    })
    void aWrongPeriodIsRefused(String option, String cause) {
        Cli run = Cli.run("find", "--formula", "y^2-cos(t)", "--start", "3,0.1", "--periodic", option);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("--periodic", cause);
    }
}
