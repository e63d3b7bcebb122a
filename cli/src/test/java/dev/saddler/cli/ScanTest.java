package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.saddler.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are exact, except those of ethane, which are from ASE with xtb. */
class ScanTest {
    private static final List<Object> PITCHFORK =
            List.of("scan", "--formula", "a*x-x^2/2+(0.9-x)*y^2/2+y^4/4", "--start", "0.1,0", "--json");

    @TempDir
    Path folder;

    private static double[] column(Cli run, String member) {
        return run.records().stream()
                .mapToDouble(record -> record.get(member).getAsDouble())
                .toArray();
    }

    private static JsonObject last(Cli run) {
        return run.records().get(run.records().size() - 1);
    }

    @Test
    void aSaddleKeepsItsBranchThroughAPitchfork() {
        Cli run = Cli.run(PITCHFORK, "--vary", "a=0:2:9", "--set", "a=7");
        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(column(run, "value")).containsExactly(0, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2);
        assertThat(column(run, "index")).containsExactly(1, 1, 1, 1, 2, 2, 2, 2, 2);
        assertThat(column(run, "energy"))
                .containsExactly(
                        Arrays.stream(column(run, "value")).map(a -> a * a / 2).toArray(), within(1e-9));
        assertThat(run.err()).contains("from 1 to 2 between a = 0.75 and 1, by interpolation near 0.9.");
    }

    @Test
    void aDegenerateValueIsUnverifiedAndPassed() {
        Cli run = Cli.run(
                "scan", "--formula", "(y-x^2)*(y-2*x^2)+a*x^2", "--start", "0,0", "--vary", "a=-1:1:3", "--json");
        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.records().stream().map(record -> record.get("status").getAsString()))
                .containsExactly("converged", "unverified", "converged");
        assertThat(run.err()).contains("from 1 to 0 between a = -1 and 1");
    }

    /** The index of φ = 0 rises at each κ = 1/nπ. */
    @Test
    void aFieldIsFollowedInKappa() {
        Cli run = Cli.run(List.of(
                "scan --field allen-cahn --boundary neumann --grid 64 --vary kappa=0.4:0.1:7 --start 0.05 --json"
                        .split(" ")));
        assertThat(column(run, "index")).containsExactly(1, 1, 2, 2, 2, 3, 4);
        assertThat(run.err()).contains("near 0.317");
    }

    /** The uniform state has the energy (m² − 1)²/4, and loses its stability at 3m² = 1 − (2πκ)². */
    @Test
    void aFieldIsFollowedInItsMass() {
        Cli run = Cli.run(List.of(
                "scan --field cahn-hilliard --grid 32 --kappa 0.1 --vary mass=0.6:0.4:3 --start 0 --index 0 --json"
                        .split(" ")));
        assertThat(column(run, "energy")).containsExactly(new double[] {0.1024, 0.140625, 0.1764}, within(1e-12));
        assertThat(column(run, "index")).containsExactly(0, 0, 2);
    }

    /** A tilted well loses a minimum at a = 8/√27, where another is left to jump to. The last branch ends on a pitchfork. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x^3/3-a*x+y^2 | -1,0 | 1 | a=1:-1:4 | 2 | 0",
                "(x^2-1)^2+a*x+y^2 | 1,0 | 0 | a=0:3:4 | 2 | 1.539600718",
                "(x^2-1)^2+a*x+y^2 | 1,0 | 0 | a=0:300:2 | 1 | 1.539600718",
                "(x^2-1)^2+a*x+(y-x^2)^2 | 0,0 | 1 | a=0:-2:21 | 16 | -1.539600718",
                "1e-20*(((x/1e-9)^2-1)^2+a*x/1e-9+(y/1e6)^2) | 1.1e-9,1e5 | 0 | a=0:3:4 | 2 | 1.539600718",
                "1e12*(((x/1e9)^2-1)^2+a*x/1e9+(y/1e9)^2) | 1.1e9,1e5 | 0 | a=0:3:4 | 2 | 1.539600718",
                "x^4/4-a*x^2/2+y^2 | 1,0 | 0 | a=1:-0.5:3 | 2 | 0"
            })
    void aScanEndsAtAFold(String formula, String start, int index, String vary, int records, double fold) {
        Cli run = Cli.run("scan", "--formula", formula, "--start", start, "--index", index, "--vary", vary, "--json");
        assertThat(run.exit()).isEqualTo(1);
        assertThat(column(run, "index")).hasSize(records).containsOnly(index);
        assertThat(last(run).get("fold").getAsDouble()).isCloseTo(fold, within(1e-3));
        assertThat(run.err()).contains("ends at a fold");
    }

    @ParameterizedTest
    @CsvSource({"a*x^2/2-x, runs away", "(x-a)^2+abs(x), defined and smooth"})
    void anotherEndIsNoFold(String formula, String cause) {
        Cli run = Cli.run("scan", "--formula", formula, "--start", 1, "--index", 0, "--vary", "a=1:-1:4", "--json");
        assertThat(run.exit()).isEqualTo(1);
        assertThat(last(run).has("fold")).isFalse();
        assertThat(last(run).get("message").getAsString()).contains(cause);
    }

    @Test
    void aLargerBudgetGoesOn() {
        List<Object> scan =
                List.of("scan", "--formula", "(x^2-1)^2+a*x", "--start", 0, "--vary", "a=0:1.5:3", "--json");
        assertThat(Cli.run(scan, "--max-evaluations", 5, "--out", folder).err()).contains("Raise max-evaluations");
        assertThat(Cli.run("resume", folder, "--max-evaluations", 1000, "--json")
                        .timeless())
                .hasSize(3)
                .isEqualTo(Cli.run(scan).timeless());
    }

    /** With one side held at r, the other two bonds of a Lennard-Jones triangle relax to the energy −1 each. */
    @Test
    void aHeldBondLetsTheOthersRelax() throws IOException {
        Path atoms = Files.writeString(folder.resolve("three.xyz"), "3\n\nAr 0 0 0\nAr 1.1 0 0\nAr 0.5 1 0\n");
        Cli run = Cli.run("scan", "--atoms", atoms, "--potential", "lj", "--vary", "1-2=1:2:6", "--json");
        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(column(run, "energy"))
                .hasSize(6)
                .containsExactly(
                        Arrays.stream(column(run, "value"))
                                .map(r -> 4 * (Math.pow(r, -12) - Math.pow(r, -6)) - 2)
                                .toArray(),
                        within(1e-9));
        Cli deeper =
                Cli.run("scan", "--atoms", atoms, "--potential", "lj", "--vary", "sigma=1:2:3", "--index", 0, "--json");
        assertThat(column(deeper, "energy")).containsExactly(new double[] {-3, -3, -3}, within(1e-9));
    }

    @Test
    void ethaneTurnsThroughItsEclipsedForm() throws IOException {
        Needs.program("xtb");
        Path atoms = Files.writeString(folder.resolve("ethane.xyz"), """
        8

        C 0 0 0.76
        C 0 0 -0.76
        H 1.02 0 1.16
        H -0.51 0.883 1.16
        H -0.51 -0.883 1.16
        H 0.51 0.883 -1.16
        H -1.02 0 -1.16
        H 0.51 -0.883 -1.16
        """);
        Cli run = Cli.run("scan", "--atoms", atoms, "--potential", "xtb", "--vary", "3-1-2-6=40:-20:4", "--json");
        assertThat(column(run, "energy"))
                .containsExactly(new double[] {-199.60635, -199.55032, -199.52039, -199.55032}, within(1e-3));
        assertThat(run.err()).contains("peaks at start-1.3, where 3-1-2-6 is 0.");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--formula a*x^2 --start 1 | give --vary",
                "--formula a*x^2 --start 1 --vary a=0:1 | name=first:last:count",
                "--formula a*x^2 --start 1 --vary a=0:1:1 | counts the values",
                "--formula a*x^2 --start 1 --vary a=0:1:0.1 | whole number",
                "--formula a*x^2 --start 1 --vary a=1:1:5 | are equal",
                "--formula x^2 --start 1 --vary b=0:1:5 | b",
                "--formula x^2 --start 1 --vary 1-2=0:1:5 | there are none",
                "--field allen-cahn --grid 8 --start 0 --vary kappa=1:0:3 | --vary: '0.0' is not positive",
                "--field allen-cahn --kappa 1 --start 0 --vary grid=8:16:3 | cannot be scanned",
                "--atoms ../examples/lj7.xyz --potential lj --vary 1-9=1:2:3 | no atom 9",
                "--atoms ../examples/lj7.xyz --potential lj --vary 1-2-3=90:180:3 | between 0 and 180"
            })
    void badInputIsRefused(String line, String cause) {
        Cli run = Cli.run("scan", List.of(line.split(" ")));
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
    }
}
