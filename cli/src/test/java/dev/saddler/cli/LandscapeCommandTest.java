package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.saddler.runs.internal.record.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected energies were computed with SciPy. */
class LandscapeCommandTest {
    private static final List<Object> LJ7 = List.of("--atoms", Cli.example("lj7.xyz"), "--potential", "lj", "--json");

    @TempDir
    Path folder;

    static double[] energies(List<JsonObject> records) {
        return records.stream()
                .mapToDouble(record -> record.get("energy").getAsDouble())
                .toArray();
    }

    private static List<JsonObject> dry(Object... arguments) {
        Cli run = Cli.run("landscape", "--json", List.of(arguments));
        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(run.err()).contains("Ran dry");
        return run.records();
    }

    /** Checks the energies in order, and for each saddle those of the points below it. */
    private static void assertGraph(List<JsonObject> records, double[]... rows) {
        double[] energies = energies(records);
        assertThat(energies)
                .containsExactly(Arrays.stream(rows).mapToDouble(row -> row[0]).toArray(), within(1e-6));
        for (int i = 0; i < rows.length; i++) {
            assertThat(records.get(i).get("id").getAsInt()).isEqualTo(i + 1);
            assertThat(Arrays.stream(Json.toDoubles(records.get(i).getAsJsonArray("down")))
                            .map(id -> energies[(int) id - 1])
                            .toArray())
                    .containsExactly(Arrays.copyOfRange(rows[i], 1, rows[i].length), within(1e-6));
        }
    }

    private static double[] row(double... energies) {
        return energies;
    }

    @Test
    void threeHole() {
        double deep = -3.994860602;
        double shallow = -2.172153623;
        double upper = -1.646687453;
        double lower = -1.384586640;
        assertGraph(
                dry(Cli.example("three-hole.toml"), "--start", "-1,0", "--max-index", 2),
                row(deep),
                row(deep),
                row(shallow),
                row(upper, deep, shallow),
                row(upper, deep, shallow),
                row(lower, deep, deep),
                row(-0.715229887, upper, upper, lower));
    }

    @Test
    void muellerBrown() {
        assertGraph(
                dry(Cli.example("mueller-brown.toml"), "--max-index", 2),
                row(-146.699517210),
                row(-108.166724117),
                row(-80.767818130),
                row(-72.248940112, -108.166724117, -80.767818130),
                row(-40.664843509, -146.699517210, -80.767818130));
    }

    @Test
    void butterfly() {
        List<JsonObject> records =
                dry("--formula", "x^4-1.5*x^2*y^2+y^4-2*y^3+y^2+x^2*y-2*x^2", "--start", "1.3,-0.6", "--max-index", 2);
        double deep = -5.684802978;
        double shallow = -1.546231092;
        double side = -0.787734152;
        // The saddles at (0, 0) and (0, 1) tie in energy, so either may come first.
        boolean originFirst = records.get(6).getAsJsonArray("point").get(1).getAsDouble() < 0.5;
        double first = originFirst ? shallow : deep;
        double second = originFirst ? deep : shallow;
        assertGraph(
                records,
                row(deep),
                row(deep),
                row(shallow),
                row(shallow),
                row(side, deep, shallow),
                row(side, deep, shallow),
                row(0, first, first),
                row(0, second, second),
                row(0.0625, side, side, 0, 0));
    }

    @Test
    void allenCahnMergesShiftsAndTurnsButNotSigns() {
        List<JsonObject> records =
                dry("--field", "allen-cahn", "--grid", "16x16", "--kappa", Math.sqrt(0.02), "--start", 0);
        assertThat(records).extracting(record -> record.get("index").getAsInt()).containsExactly(0, 0, 1, 2, 5);
        assertThat(records)
                .extracting(record -> record.get("down").toString())
                .containsExactly("[]", "[]", "[1,2]", "[3]", "[4]");
    }

    @Test
    void lj7IsCompleteAndTheSameOnAnyThreadsAndAfterABound() throws Exception {
        Cli whole = Cli.run("landscape", LJ7, "--threads", 1);
        assertThat(energies(whole.records()))
                .startsWith(row(-16.505384, -15.935043, -15.593211, -15.533060), within(1e-6));
        assertThat(energies(whole.records().subList(4, whole.records().size())))
                .containsExactly(
                        FindTest.LJ7_SADDLES.stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray(),
                        within(1e-6));
        Cli bounded = Cli.run("landscape", LJ7, "--threads", 3, "--max-points", 9, "--out", folder);
        assertThat(bounded.exit()).isEqualTo(1);
        assertThat(bounded.records()).hasSize(9);
        assertThat(bounded.err()).contains("max-points");
        assertThat(Cli.run("resume", folder, "--max-points", 100, "--threads", 2, "--json")
                        .timeless())
                .isEqualTo(whole.timeless());

        var graph = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("landscape.graphml").toFile());
        assertThat(graph.getElementsByTagName("node").getLength()).isEqualTo(16);
        assertThat(graph.getElementsByTagName("edge").getLength()).isEqualTo(24);
    }

    /** Without symmetry, about one climb in a thousand ends on the highest saddle: two tetrahedra that share an atom. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void lj7HasItsRarestSaddleWhateverTheSeed(int seed) {
        Cli run = Cli.run("landscape", LJ7, "--seed", seed);
        assertThat(energies(run.records())).hasSize(16).endsWith(row(-12.548938), within(1e-6));
        assertThat(run.calls()).isLessThan(70_000);
    }

    @Test
    void ratesObeyDetailedBalance() {
        double temperature = 0.4;
        List<JsonObject> records =
                dry("--formula", "(x^2-1)^2+2*(y^2-1)^2+0.3*x*y+0.2*x", "--start", "1,1", "--temperature", temperature);
        assertThat(records).hasSize(8);
        // The weight of a well is exp(−V/T) / √det H.
        ToDoubleFunction<JsonObject> weight = minimum -> {
            double[] p = Json.toDoubles(minimum.getAsJsonArray("point"));
            return Math.exp(-minimum.get("energy").getAsDouble() / temperature)
                    / Math.sqrt((12 * p[0] * p[0] - 4) * (24 * p[1] * p[1] - 8) - 0.09);
        };
        for (JsonObject saddle : records.subList(4, 8)) {
            double[] flux = Json.toDoubles(saddle.getAsJsonArray("rates"));
            Arrays.setAll(
                    flux,
                    side -> flux[side]
                            * weight.applyAsDouble(records.get(
                                    saddle.getAsJsonArray("down").get(side).getAsInt() - 1)));
            assertThat(flux[0]).isPositive().isCloseTo(flux[1], withinPercentage(1e-6));
        }
    }

    @Test
    void theSummaryOfManySearchesGroupsEqualSaddles() throws Exception {
        Cli run = Cli.run("find", LJ7.subList(0, 4), "--random-starts", 60, "--out", folder);
        List<Long> energies = Files.readAllLines(folder.resolve("results.jsonl")).stream()
                .map(line -> JsonParser.parseString(line).getAsJsonObject())
                .filter(record -> record.get("status").getAsString().equals("converged"))
                .map(record -> Math.round(1e4 * record.get("energy").getAsDouble()))
                .toList();
        List<JsonObject> groups = Json.toList(
                JsonParser.parseString(Files.readString(folder.resolve("summary.json")))
                        .getAsJsonObject()
                        .getAsJsonArray("groups"),
                JsonElement::getAsJsonObject);
        // The saddles of LJ7 all differ in energy.
        assertThat(groups)
                .hasSizeGreaterThan(2)
                .hasSize(Set.copyOf(energies).size())
                .allSatisfy(group -> assertThat(group.get("count").getAsInt())
                        .isEqualTo(Collections.frequency(
                                energies, Math.round(1e4 * group.get("energy").getAsDouble()))));
        assertThat(run.out()).contains(groups.size() + " distinct points");
    }

    /** Each has two valleys of minima, and one of saddles between them: rings, concentric rings, winding curves and spheres. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "(x^2-1)^2+(y^2+z^2-1)^2 | 1,1,0.1 | 1",
                "(x^2+y^2-1)^2*(x^2+y^2-4)^2 | 1,0.1 | 5.0625",
                "(y-2*sin(2*x))^2+(z^2-1)^2 | 0,0,1 | 1",
                "(x^2-1)^2+(y^2+z^2+w^2-1)^2 | 1,1,0.1,0 | 1"
            })
    void flatValleysOfEqualEnergyStayApart(String formula, String start, double barrier) {
        List<JsonObject> points = Cli.run("landscape", "--formula", formula, "--start", start, "--json")
                .records();
        assertThat(points.stream()
                        .mapToDouble(point -> point.get("energy").getAsDouble())
                        .toArray())
                .containsExactly(new double[] {0, 0, barrier}, within(1e-9));
        assertThat(points.get(2).get("down").toString()).isEqualTo("[1,2]");
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 2000, 20_000})
    @Timeout(60)
    void anEnergyWithoutALowerBoundKeepsToTheBudget(int budget) {
        Cli run = Cli.run(
                "landscape",
                "--field",
                "allen-cahn",
                "--bulk",
                "-phi^4/4",
                "--kappa",
                1,
                "--boundary",
                "dirichlet",
                "--grid",
                "19x19",
                "--start",
                0,
                "--max-index",
                3,
                "--max-evaluations",
                budget,
                "--json");
        // The call that finds the budget spent is made, once in each part of the last search.
        assertThat(run.calls()).isBetween(1L, budget + 10L);
        if (budget > 10_000) {
            assertThat(run.records().subList(0, 3).stream()
                            .mapToDouble(point -> point.get("energy").getAsDouble())
                            .toArray())
                    .containsExactly(new double[] {0, 37.48826968737, 37.48826968737}, within(1e-6));
        }
    }
}
