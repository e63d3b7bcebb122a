package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.saddler.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class CommandTest {
    private static final List<String> START = List.of("--start", "0.45,0.4");

    @TempDir
    Path folder;

    private Faulty model() {
        return new Faulty(folder);
    }

    @Test
    void theExampleFindsMuellerAndBrownsSaddle() {
        JsonObject record = Cli.run(
                        "find",
                        "--command",
                        Needs.python("sys") + " model.py",
                        "--workdir",
                        Cli.example(""),
                        "--start",
                        "-0.7,0.5",
                        "--json")
                .record();
        assertThat(record.get("energy").getAsDouble()).isCloseTo(-40.664843509, within(1e-8));
    }

    @Test
    void eachWorkerHasOneProcessWhichCountsAsTheRecordsDo() throws Exception {
        Cli run = Cli.run(
                "basins", model().flags("none", 1), "--box", "-0.5,0.5,-0.5,0.5", "--resolution", 4, "--threads", 2);
        assertThat(run.records())
                .hasSize(16)
                .allSatisfy(
                        record -> assertThat(record.get("energy").getAsDouble()).isCloseTo(1, within(1e-9)));
        assertThat(model().notes("calls")).hasSize(Faulty.evaluations(run));
        assertThat(model().notes("ended")).hasSizeBetween(1, 2).containsAll(model().notes("calls"));
        model().assertNoProcessLeft();
    }

    @Test
    void atomsSendTheirFrozenCoordinatesTooAndFrequenciesAreCounted() throws Exception {
        Path atoms = Files.writeString(folder.resolve("pair.xyz"), "2\n\nH 0 0 0\nH 3 0 0\n");
        Cli run = Cli.run("check", model().flags("none", 1), "--atoms", atoms, "--fix", 1);
        // The curvature is −4 eV/Å², and √(eV/Å²u) is 521.47 cm⁻¹. Differences along the prior's geodesics err by 10⁻⁴
        // here.
        assertThat(run.record().get("frequencies").getAsDouble())
                .isCloseTo(-521.47 * Math.sqrt(4 / 1.008), within(0.2));
        assertThat(model().notes("calls")).hasSize(Faulty.evaluations(run));
    }

    @ParameterizedTest
    @CsvSource({"once,2", "once,3", "once,4", "once,5", "rounded,1"})
    void oneFailedPointOrRoundedOutputDoesNoHarm(String fault, int call) {
        JsonObject record = Cli.run("find", model().flags(fault, call), START, "--tol", "1e-5")
                .record();
        assertThat(record.get("energy").getAsDouble()).isCloseTo(1, within(1e-6));
        assertThat(record.get("index").getAsInt()).isOne();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
die | exit code 7 after 4 answers
hang | no answer in 2 s
garbage | answered 'Segmentation fault'
short | too few numbers: 2 where 3
long | too many numbers
twice | more than one line
flood | more than the limit
nan | 8 times in a row
""")
    void aFaultEndsTheRunWithItsCauseAndTheBestPoint(String fault, String cause) throws Exception {
        Path out = folder.resolve("run");
        Cli run = Cli.run(
                "find", model().flags(fault, 5), START, "--timeout", fault.equals("hang") ? 2 : 60, "--out", out);
        assertThat(run.exit()).isEqualTo(3);
        assertThat(run.err()).contains(cause, "trouble in call 5");
        JsonObject record = run.records().get(0);
        assertThat(record.get("status").getAsString()).isEqualTo("calculator-failed");
        // At the start the gradient's norm is 2.25.
        assertThat(record.get("gradient_norm").getAsDouble()).isLessThan(2.2);
        assertThat(Files.readString(out.resolve("results.jsonl")))
                .contains(record.get("point").toString());
        model().assertNoProcessLeft();
    }

    @Test
    void aMissingProgramOrNanAtTheStartIsAFaultToo() {
        Cli missing = Cli.run("find", "--command", "./absent", "--workdir", folder, START);
        assertThat(missing.exit()).isEqualTo(3);
        assertThat(missing.err()).contains("./absent", "was not found");
        Cli hopeless = Cli.run("find", model().flags("nan", 1), START);
        assertThat(hopeless.exit()).isEqualTo(3);
        assertThat(hopeless.err()).contains("at the start", "trouble in call 1");
    }

    @Test
    void replayedFailuresCountAndARepairedProgramIsAskedAgain() throws Exception {
        Path out = folder.resolve("run");
        Cli first = Cli.run("find", model().flags("nan", 5), START, "--out", out);
        assertThat(model().notes("calls")).hasSize(12);
        Cli again = Cli.run("resume", out, model().flags("nan", 1));
        assertThat(model().notes("calls")).hasSize(13);
        assertThat(Faulty.evaluations(again)).isEqualTo(Faulty.evaluations(first));
        assertThat(again.err()).contains("8 times in a row", "trouble in call 1");
        assertThat(Cli.run("resume", out, model().flags("none", 1))
                        .record()
                        .get("energy")
                        .getAsDouble())
                .isCloseTo(1, within(1e-9));
    }

    @Test
    void aProblemFileRunsItsCommandInItsOwnFolder() throws IOException {
        Files.copy(Cli.example("model.py"), folder.resolve("model.py"));
        Path file = Files.writeString(
                folder.resolve("p.toml"), "command = '" + Needs.python("sys") + " model.py'\nstart = [-0.7, 0.5]\n");
        Path out = folder.resolve("run");
        assertThat(Cli.run("find", file, "--max-evaluations", 3, "--out", out).exit())
                .isOne();
        assertThat(Files.readString(out.resolve("problem.toml"))).contains("workdir = \"" + folder + "\"");
        assertThat(Cli.run("resume", out, "--max-evaluations", 100).exit()).isZero();
    }

    @Test
    void aChildThatOutlivesTheProgramIsEndedToo() throws Exception {
        Cli run =
                Cli.run("find", "--command", "sleep 600 & echo $! > pids; sleep 1; exit 5", "--workdir", folder, START);
        assertThat(run.exit()).isEqualTo(3);
        assertThat(run.err()).contains("exit code 5");
        model().assertNoProcessLeft();
    }

    @Test
    void aChildGetsTimeToEndByItself() throws Exception {
        String child = "(trap 'trap \"\" TERM; sleep 0.05; echo tidied > ended; exit' TERM; sleep 600 & wait)";
        Cli run = Cli.run("find", "--command", child + " & wait", "--timeout", 1, "--workdir", folder, START);
        assertThat(run.exit()).isEqualTo(3);
        assertThat(model().notes("ended")).containsExactly("tidied");
    }

    @Test
    void aSignalLeavesNoProcess() throws Exception {
        Process saddler =
                Cli.process("find", model().flags("hang", 2), START, "--no-out").start();
        while (saddler.isAlive() && model().notes("calls").size() < 2) {
            Thread.sleep(20);
        }
        saddler.destroy();
        saddler.waitFor();
        model().assertNoProcessLeft();
    }
}
