package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A continuous symmetry counts among the zero modes. A point that is degenerate in any other way has no index. */
class DegeneracyTest {
    private static List<JsonObject> converged(Cli run) {
        assertThat(run.records()).isNotEmpty();
        return run.records().stream()
                .filter(record -> record.get("status").getAsString().equals("converged"))
                .toList();
    }

    /** Peano's surface, powers, a monkey saddle, a cusp, and Eckhardt's potential with its plateaus. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (y-x^2)*(y-2*x^2)  | 0 | 0,0.3;0,0;0.1,0.015;0.3,0.1
            (y-x^2)*(y-2*x^2)  | 1 | 0,0.3;0,0;0.1,0.015;0.3,0.1
            x^3+y^2            | 0 | 0,0;0.2,0.1
            x^4-y^2            | 1 | 0,0;0.2,0.1
            1e-12*(x^8-y^2)    | 1 | 0,0;0.2,0.1
            x^3-3*x*y^2        | 1 | 0,0;0.2,0.1
            exp(-x^2-(y+1)^2)+exp(-x^2-(y-1)^2)+4*exp(-3*(x^2+y^2)/2)+y^2/2 | 0 | 2,0.1;5.9,0.5;-7,1
            """)
    void aDegeneratePointNeverConverges(String formula, int index, String starts) {
        Cli run = Cli.run("find", "--formula", formula, "--index", index, "--start", starts, "--retries", 2, "--json");
        assertThat(converged(run)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (x^2+y^2-1)^2-z^2            | 0.8,0.3,0.1
            1e-12*((x^2+y^2-1)^2-z^2)    | 0.8,0.3,0.1
            ((x-y)^2-1)^2+(z-x+y)^2      | 0.3,0.1,0.1
            (y-sin(x))^2-(z-x^2)^2       | 0.3,0.1,0.2
            """)
    void aCurveOfSaddlesHasOneZeroMode(String formula, String start) {
        JsonObject record = Cli.run("find", "--formula", formula, "--start", start, "--json")
                .record();
        assertThat(record.get("zero_modes").getAsInt()).isEqualTo(1);
    }

    /** Five charges on a sphere: the bipyramid has index 0, the pyramid 1 and the pentagon 2. Rotations never count. */
    @Test
    void thomsonsProblemInAngles() {
        Map<Long, Integer> indices = Map.of(647469L, 0, 648366L, 1, 688191L, 2);
        List<JsonObject> found = converged(Cli.run(
                "find",
                "--formula=sum(i=1..5, sum(j=i+1..5, 1/sqrt(2-2*(sin(t[i])*sin(t[j])*cos(p[i]-p[j])+cos(t[i])*cos(t[j])))))",
                List.of("--start 0,1.2,2.5,3.7,5,1,2,1.1,2.1,1.5 --random-starts 12 --spread 0.6 --json".split(" "))));
        assertThat(found).hasSizeGreaterThanOrEqualTo(9).allSatisfy(record -> {
            assertThat(indices.getOrDefault(
                            Math.round(1e5 * record.get("energy").getAsDouble()), 1))
                    .isEqualTo(1);
            assertThat(record.get("zero_modes").getAsInt()).isGreaterThanOrEqualTo(3);
        });
    }

    /** By Chafee and Infante, a kink between Neumann ends has index 1, however small its eigenvalue is. */
    @ParameterizedTest
    @ValueSource(strings = {"--field allen-cahn --kappa 0.06", "--density 0.0018*grad2(phi)+(phi^2-1)^2/4"})
    void aKinkBetweenFreeEndsIsNoMinimum(String energy) {
        String line =
                "find --grid 128 --boundary neumann --index 0 --start tanh((0.45-x)/0.1) --retries 1 --json " + energy;
        assertThat(converged(Cli.run(List.of(line.split(" ")))))
                .allSatisfy(
                        record -> assertThat(record.get("energy").getAsDouble()).isLessThan(1e-9));
    }

    /** The exact eigenvalues are −4 and then 2i. A loose tolerance leaves the point off the saddle, which the bounds cover. */
    @ParameterizedTest
    @ValueSource(ints = {3, 60})
    void errorBoundsCoverTheExactEigenvalues(int size) {
        JsonObject record = Cli.run(
                        List.of(
                                "find",
                                "--formula",
                                "(a^2-1)^2+a^3+sum(i=1..n, i*x[i]^2+x[i]^3)",
                                "--set",
                                "n=" + size),
                        List.of("--start", "0.1" + ",0.05".repeat(size), "--tol", "1e-3", "--json"))
                .record();
        JsonArray values = record.getAsJsonArray("eigenvalues");
        assertThat(values).hasSizeGreaterThan(1);
        for (int i = 0; i < values.size(); i++) {
            double bound = record.getAsJsonArray("eigenvalue_errors").get(i).getAsDouble();
            assertThat(values.get(i).getAsDouble()).isCloseTo(i == 0 ? -4 : 2 * i, within(bound));
            assertThat(bound).isLessThan(0.5);
        }
    }
}
