package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.saddler.fields.Npy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldsTest {
    private static final List<String> ALLEN_CAHN = List.of("find", "--field", "allen-cahn", "--kappa", "0.1", "--json");

    @TempDir
    Path folder;

    @Test
    void aResultIsWrittenAndStartsAFinerGrid() throws IOException {
        Path coarse = folder.resolve("coarse");
        JsonObject first = Cli.run(
                        ALLEN_CAHN,
                        "--grid",
                        100,
                        "--start",
                        "a+0.8*cos(2*pi*x)",
                        "--bulk",
                        "(phi^2-1)^2/b",
                        "--set",
                        "a=0.45,b=4",
                        "--out",
                        coarse)
                .record();
        assertThat(first.get("energy").getAsDouble()).isCloseTo(0.186561437797, within(1e-10));
        assertThat(Files.readAllLines(coarse.resolve("points/1.csv")))
                .hasSize(101)
                .startsWith("x,phi,mode");
        assertThat(coarse.resolve("points/1.vti")).content().contains("WholeExtent=\"0 99 0 0 0 0\"");
        JsonObject finer = Cli.run(ALLEN_CAHN, "--grid", 200, "--start", coarse.resolve("points/1.npy"))
                .record();
        assertThat(finer.get("energy").getAsDouble()).isCloseTo(0.186587531398, within(1e-10));
        assertThat(finer.get("iterations").getAsInt()).isLessThan(4);
        assertThat(Cli.run(ALLEN_CAHN, "--start", coarse.resolve("points/1.npy"))
                        .record()
                        .get("iterations")
                        .getAsInt())
                .isZero();
        Cli plane = Cli.run(ALLEN_CAHN, "--grid", "20x20", "--start", coarse.resolve("points/1.npy"));
        assertThat(plane.exit()).isEqualTo(2);
        assertThat(plane.err()).contains("--start", "rank 1", "rank 2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "allen-cahn --grid 20 --kappa 0 | --kappa: '0' is not positive",
                "allen-cahn --grid 20 | give --kappa",
                "allen-cahn --kappa 0.1 | give --grid",
                "allen-cahn --grid 20 --kappa 0.1 --mass 0.2 | --mass: allen-cahn does not conserve mass",
                "cahn-hilliard --grid 20 --kappa 0.1 | give --mass",
                "cahn-hilliard --grid 20 --kappa 0.1 --mass 0.2 --boundary dirichlet | use periodic or neumann",
                "allen-cahn --grid 2x2x2x2 --kappa 0.1 | --grid: the grid has 4 axes",
                "allen-cahn --grid 20x1 --kappa 0.1 | give 2 or more",
                "allen-cahn --grid 99999x99999x99999 --kappa 0.1 | use a coarser grid",
                "allen-cahn --grid 20 --kappa 0.1 --size 1x2 | --size: there are 2 lengths",
                "allen-cahn --grid 20 --kappa 0.1 --size -1 | positive length",
                "allen-cahn --grid 20 --kappa 0.1 --set a=1 | has a parameter 'a'",
                "allen-cahn --grid 20 --kappa 0.1 --bulk a*phi^2 | --bulk",
                "allen-can --grid 20 --kappa 0.1 | did you mean allen-cahn"
            })
    void badInputIsRefused(String options, String message) {
        Cli refused = Cli.run("find", "--start", "x", "--field", List.of(options.split(" ")));
        assertThat(refused.exit()).isEqualTo(2);
        assertThat(refused.err()).contains(message);
    }

    @Test
    void aGridBeyondTheHeapIsRefusedWithWhatItNeeds() {
        Cli refused =
                Cli.finish(Cli.process("-Xmx256m", ALLEN_CAHN, "--grid", "256x256x256", "--start", "x", "--no-out"));
        assertThat(refused.exit()).isEqualTo(2);
        assertThat(refused.err()).containsPattern("needs about \\d+ MiB").containsPattern("SADDLER_OPTS=-Xmx\\d+g");
    }

    @Test
    void onlyACoarseGridIsWarnedOf() {
        assertThat(Cli.run(ALLEN_CAHN, "--grid", 8, "--start", "cos(2*pi*x)").err())
                .contains("too coarse", "--grid 10");
        assertThat(Cli.run(ALLEN_CAHN, "--grid", 40, "--start", "cos(2*pi*x)").err())
                .doesNotContain("too coarse");
    }

    @Test
    void aLargeFormulaKeepsItsPointAsAnArray() throws IOException {
        Path start = Files.writeString(folder.resolve("start.csv"), "0,".repeat(10_000) + "0\n");
        Path out = folder.resolve("out");
        JsonObject record = Cli.run(
                        "find",
                        "--formula",
                        "sum(i=1..10001, (x[i]-2)^2)",
                        "--start",
                        start,
                        "--index",
                        0,
                        "--json",
                        "--out",
                        out)
                .record();
        assertThat(record.has("point")).isFalse();
        assertThat(Npy.parse(Files.readAllBytes(out.resolve("points/1.npy"))).values())
                .hasSize(10_001)
                .containsOnly(new double[] {2}, within(1e-6));
    }
}
