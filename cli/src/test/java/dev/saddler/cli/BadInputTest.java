package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad input gets exit code 2, and a message with the place, the cause and the remedy. */
class BadInputTest {
    @TempDir
    Path folder;

    private static void assertRefused(Cli run, String... parts) {
        assertThat(run.exit()).as(run.err()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(parts).doesNotContain("Exception", "\tat ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    find --formula x^2+*y --start 1,2                              | column 5
    find --formula x^2-y^2 --start 1,2,3                           | --start: the start has 3 numbers, but there are 2 variables (x, y)
    find --formula x^2-y^2 --start 1,abc                           | --start: 'abc' is not a finite number
    find --formula x^2-y^2 --start nowhere.csv                     | no such file
    find --formula x^2-y^2                                         | give --start
    find --formula x^2-y^2 --start 1,2 --index 3                   | index 3 is above the dimension
    find --formula x^2-y^2 --start 1,2 --index -1                  | --index: -1 is too small
    find --formula x^2-y^2 --start 1,2 --engine paper --beta 1     | --beta: alpha + beta is 1.0
    find --formula x^2-y^2 --start 1,2 --rho 5                     | --rho: this option has no effect unless the engine is paper
    find --formula x^2-y^2 --start 1,2 --engine paper --max-step 1 | no effect on the paper engine
    find --formula x^2-y^2 --start 1,2 --fmax 0.1                  | --fmax: this option has no effect on a formula
    find --formula x^2-y^2 --start 1,2 --spread 0.1                | no effect without random-starts
    find --formula x^2-y^2 --start 1,2 --box 0,1,0,1               | no effect on find
    find --formula x^2-y^2 --start 1,2 --max-stp 1                 | did you mean '--max-step'
    find --formula x^2-y^2 --start 1,2 --engine secnat             | did you mean secant
    find --formula x^2-y^2 --start 1,2 --shard 3/2                 | is no shard
    find --formula x^2-y^2 --start 1,2 --tol                       | --tol
    find --formula log(x)-y^2 --start -1,2                         | the energy is not finite at the start
    basins --formula x^2-y^2+z --box 0,1,0,1                       | two variables
    basins --formula x^2-y^2 --box 1,0,0,1                         | x0 < x1
    fnid                                                           | did you mean 'find'
    find                                                           | no energy is given
    resume nowhere                                                 | is no run folder
    """)
    void refusesFlags(String command, String message) {
        assertRefused(Cli.run(List.of(command.split(" "))), message);
    }

    @Test
    void namesTheLineOfAProblemFile() throws IOException {
        Path file = folder.resolve("p.toml");
        assertRefused(
                Cli.run("find", Files.writeString(file, "formula = 'x^2'\nmax-iteration = 3\n")),
                "p.toml, line 2",
                "did you mean 'max-iterations'");
        assertRefused(Cli.run("find", Files.writeString(file, "formula = x^2\n")), "p.toml, line 1", "quotes");
        assertRefused(
                Cli.run("find", Files.writeString(file, "formula = 'x^2'\nstart = [1]\ntol = -1\n")),
                "p.toml, line 3: tol",
                "above 0");
        assertRefused(Cli.run("find", Files.writeString(file, "start = " + "[".repeat(100_000))), "p.toml");
    }

    @Test
    @Timeout(60)
    void refusesOversizedFilesInASmallHeap() throws IOException {
        Path starts = Files.writeString(folder.resolve("s.csv"), "1,2\n".repeat(3_000_000));
        assertRefused(
                Cli.finish(Cli.process("-Xmx256m", "find", "--formula", "x^2-y^2", "--start", starts)),
                "s.csv",
                "rows, the limit");
        Path problem = Files.writeString(folder.resolve("p.toml"), "start = [" + "1,".repeat(1_000_000) + "]");
        assertRefused(Cli.finish(Cli.process("-Xmx256m", "find", problem)), "p.toml", "larger than the limit");
    }

    @Test
    void refusesOverlappingAtoms() throws IOException {
        Path file = Files.writeString(folder.resolve("a.xyz"), "3\n\nAr 0 0 0\nAr 1.1 0 0\nAr 1.1 0 0.01\n");
        assertRefused(
                Cli.run("find", "--atoms", file, "--potential", "lj"), "a.xyz", "atoms 2 (Ar) and 3 (Ar) overlap");
    }

    @Test
    void leavesNoFolderBehindAndOverwritesNone() {
        Path out = folder.resolve("run");
        assertRefused(Cli.run("find", "--formula", "log(x)", "--start", -1, "--out", out), "not finite");
        assertThat(out).doesNotExist();
        assertThat(Cli.run("find", Cli.example("three-hole.toml"), "--out", out).exit())
                .isZero();
        assertRefused(Cli.run("find", Cli.example("three-hole.toml"), "--out", out), "holds a run already");
    }
}
