package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** With default options, a change of units scales the result and nothing else. */
class UnitsTest {
    private static final String MUELLER_BROWN = "-200*exp(-(x-1)^2-10*y^2)-100*exp(-x^2-10*(y-0.5)^2)"
            + "-170*exp(-6.5*(x+0.5)^2+11*(x+0.5)*(y-1.5)-6.5*(y-1.5)^2)+15*exp(0.7*(x+1)^2+0.6*(x+1)*(y-1)+0.7*(y-1)^2)";
    private static final String WELL = "(x^2-1)^2+2*(y-0.3*x^2)^2";

    /** Each of the energy, x and y in three units. */
    static Stream<double[]> units() {
        double[] factors = {1e-12, 1, 1e12};
        return IntStream.range(0, 27).mapToObj(i -> new double[] {factors[i % 3], factors[i / 3 % 3], factors[i / 9]});
    }

    private static String scaled(String formula, double[] units) {
        String text =
                formula.replaceAll("\\bx\\b", "(x/" + units[1] + ")").replaceAll("\\by\\b", "(y/" + units[2] + ")");
        return "--formula=" + units[0] + "*(" + text + ")";
    }

    private static String point(double x, double y, double[] units) {
        return x * units[1] + "," + y * units[2];
    }

    private static void assertPoint(JsonObject record, double[] units, int index, double energy, double x, double y) {
        assertThat(record.get("index").getAsInt()).isEqualTo(index);
        assertThat(record.get("zero_modes").getAsInt()).isZero();
        assertThat(record.get("energy").getAsDouble() / units[0]).isCloseTo(energy, within(1e-7));
        assertThat(record.getAsJsonArray("point").get(0).getAsDouble() / units[1])
                .isCloseTo(x, within(2e-5));
        assertThat(record.getAsJsonArray("point").get(1).getAsDouble() / units[2])
                .isCloseTo(y, within(2e-5));
    }

    @ParameterizedTest
    @MethodSource("units")
    void aSaddleIsFoundInAnyUnits(double[] units) {
        Cli run = Cli.run("find", scaled(MUELLER_BROWN, units), "--start=" + point(-0.78, 0.58, units), "--json");
        assertPoint(run.record(), units, 1, -40.664843508657, -0.82200156, 0.62431280);
    }

    @ParameterizedTest
    @MethodSource("units")
    void theOtherCommandsFollowTheUnitsToo(double[] units) {
        String formula = scaled(WELL, units);
        String start = "--start=" + point(-0.9, 0.2, units);
        for (String command : List.of("path", "barrier")) {
            List<JsonObject> chain = Cli.run(command, formula, start, "--end=" + point(1.1, 0.4, units), "--json")
                    .records();
            assertThat(chain).as(command).hasSize(3);
            assertPoint(chain.get(0), units, 0, 0, -1, 0.3);
            assertPoint(chain.get(1), units, 1, 1, 0, 0);
        }
        assertThat(Cli.run("landscape", formula, start, "--threads", 1, "--json")
                        .records())
                .hasSize(3);
        assertThat(Cli.run("check", formula, start, "--json")
                        .records()
                        .get(0)
                        .get("status")
                        .getAsString())
                .isEqualTo("not-stationary");
    }

    /** Classical nucleation has the radius 2γ/Δp, the barrier 16πγ³/3Δp² and the curvature −8πγ. */
    @Test
    void nucleationInJoulesAndMetres() {
        JsonObject record = Cli.run("find", "--formula", "4*pi*0.03*r^2-4/3*pi*6e7*r^3", "--start", "0.7e-9", "--json")
                .record();
        assertThat(record.get("energy").getAsDouble())
                .isCloseTo(16 * Math.PI * Math.pow(0.03, 3) / 3 / 36e14, withinPercentage(1e-6));
        assertThat(record.getAsJsonArray("point").get(0).getAsDouble()).isCloseTo(1e-9, withinPercentage(1e-3));
        assertThat(record.getAsJsonArray("eigenvalues").get(0).getAsDouble())
                .isCloseTo(
                        -8 * Math.PI * 0.03,
                        within(record.getAsJsonArray("eigenvalue_errors").get(0).getAsDouble()));
    }

    @Test
    void aGivenToleranceIsAbsolute() {
        JsonObject record = Cli.run(
                        "find", "--formula", "1e12*(" + WELL + ")", "--start", "0.2,0.1", "--tol", "1e-2", "--json")
                .record();
        assertThat(record.get("gradient_norm").getAsDouble()).isLessThan(1e-2);
    }

    /** The nucleus of the unit box has the energy 0.10247726099 on 32², by an independent program. */
    @ParameterizedTest
    @CsvSource({"1e-7, 1, 1", "1e12, 1, 1", "1, 1e-12, 1", "1, 1, 1e12", "1e-12, 1e12, 1e-12"})
    void aFieldFollowsItsUnits(double length, double energy, double amplitude) {
        JsonObject record = Cli.run(
                        List.of("find", "--field", "cahn-hilliard", "--grid", "32x32", "--json", "--size", length),
                        List.of("--kappa", 0.04 * length * Math.sqrt(energy) / amplitude, "--mass", 0.6 * amplitude),
                        List.of(
                                "--bulk",
                                "E*((phi/A)^2-1)^2/4",
                                "--set",
                                "E=%s,A=%s,L=%s".formatted(energy, amplitude, length)),
                        "--start=-0.9*A*exp(-((x/L-0.5)^2+(y/L-0.5)^2)/0.01)")
                .record();
        assertThat(record.get("zero_modes").getAsInt()).isEqualTo(2);
        assertThat(record.get("energy").getAsDouble())
                .isCloseTo(0.10247726099 * energy * length * length, withinPercentage(1e-6));
    }
}
