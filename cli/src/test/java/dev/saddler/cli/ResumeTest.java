package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.runs.internal.folder.Manifest;
import dev.saddler.runs.internal.folder.ShellQuoting;
import dev.saddler.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No paid-for call is lost, however a run stops. */
class ResumeTest {
    /** A tilted double well in each coordinate. It logs each call before it answers, and stalls at the call named in a file. */
    private static final String MODEL = """
    import os, sys, time
    stall = int(open("stall").read()) if os.path.exists("stall") else -1
    for line in sys.stdin:
        with open("calls.log", "a") as log:
            log.write(line)
        if stall >= 0 and len(open("calls.log").readlines()) >= stall:
            open("stalled", "w").close()
            sys.stdin.read()
            sys.exit()
        x = [float(word) for word in line.split()]
        energy = sum((i + 1) * (v * v - 1) ** 2 + 0.1 * v for i, v in enumerate(x))
        print(energy, *(4 * (i + 1) * v * (v * v - 1) + 0.1 for i, v in enumerate(x)), flush=True)
    """;

    private static final List<Object> SURVEY = List.of(
            "find",
            "--atoms",
            Cli.example("lj7.xyz"),
            "--potential",
            "lj",
            "--random-starts",
            31,
            "--seed",
            5,
            "--json");

    @TempDir
    Path folder;

    private List<Object> model(String command, Object... more) throws IOException {
        Files.writeString(folder.resolve("model.py"), MODEL);
        return List.of(
                command,
                "--command",
                Needs.python("sys") + " -S model.py",
                "--workdir",
                folder,
                "--json",
                List.of(more));
    }

    private List<String> takeCalls() throws IOException {
        List<String> calls = Files.readAllLines(folder.resolve("calls.log"));
        Files.delete(folder.resolve("calls.log"));
        return calls;
    }

    /** Starts a process, and returns it once the calculator has been asked so many questions. */
    private Process stalledAt(int call, Object... arguments) throws Exception {
        Files.writeString(folder.resolve("stall"), Integer.toString(call));
        Process process = Cli.process(arguments)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        while (process.isAlive() && !Files.deleteIfExists(folder.resolve("stalled"))) {
            Thread.sleep(2);
        }
        assertThat(process.isAlive()).as("the run reached call %d", call).isTrue();
        Files.delete(folder.resolve("stall"));
        return process;
    }

    @Test
    @Timeout(300)
    void sigkillAtTwentySeededPointsCostsOneCallForEachWorker() throws Exception {
        Object[] search = {"--start", "0.3,0.8,-1.2", "--random-starts", 4};
        Cli unbroken = Cli.run(model("find", search));
        List<String> asked = takeCalls();
        var random = new SplittableRandom(1);
        for (int kill = 0; kill < 20; kill++) {
            int workers = 1 + kill % 2;
            Path out = folder.resolve("run" + kill);
            Process process = stalledAt(
                    1 + random.nextInt(asked.size()), model("find", search), "--threads", workers, "--out", out);
            kill(process);
            assertThat(Cli.run("resume", out, "--json").timeless()).isEqualTo(unbroken.timeless());
            assertThat(takeCalls()).containsAll(asked).hasSizeBetween(asked.size() + 1, asked.size() + workers);
            assertThat(out.resolve("journal")).doesNotExist();
            Files.deleteIfExists(folder.resolve("stalled"));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "find --start 0.3,0.8,-1.2 --engine krylov",
                "find --start 0.2,0.9 --engine paper --inner-steps 5 --dt 0.05 --tol 1e-3",
                "descend --start 0.2,-0.9",
                "path --start -1,-1 --end 1,1",
                "barrier --start -1,-1 --end 1,1",
                "landscape --start -1,-1",
                "escapes --start -1,-1"
            })
    @Timeout(120)
    void theOtherEnginesAndCommandsSurviveSigkillToo(String line) throws Exception {
        List<String> words = List.of(line.split(" "));
        List<Object> arguments = model(words.get(0), words.subList(1, words.size()));
        Cli unbroken = Cli.run(arguments);
        assertThat(unbroken.exit()).as(unbroken.err()).isZero();
        List<String> asked = takeCalls();
        Process process = stalledAt(asked.size() / 2, arguments, "--out", folder.resolve("run"));
        kill(process);
        assertThat(Cli.run("resume", folder.resolve("run"), "--json").timeless())
                .isEqualTo(unbroken.timeless());
        assertThat(takeCalls()).hasSizeLessThanOrEqualTo(asked.size() + 1);
    }

    /** A changed longest step stands for a release whose searches ask for other points. */
    @ParameterizedTest
    @ValueSource(strings = {"find", "descend"})
    @Timeout(120)
    void aSearchThatLeavesItsJournalGoesOnFromItsBestPoint(String command) throws Exception {
        Path out = folder.resolve("run");
        kill(stalledAt(10, model(command, "--start", "0.4,0.8,-1.2"), "--out", out));
        List<String> paid = takeCalls().subList(0, 9);
        Files.writeString(out.resolve("problem.toml"), "max-step = 0.05", StandardOpenOption.APPEND);
        kill(stalledAt(3, "resume", out));
        List<String> next = takeCalls().subList(0, 2);
        // The saddle is at x = 0.025, which steps of 0.05 from the start would take several calls to approach.
        assertThat(Double.parseDouble(next.get(0).strip().split("\\s+", -1)[0])).isCloseTo(0.025, within(0.1));
        Cli resumed = Cli.run("resume", out, "--json");
        assertThat(resumed.exit()).as(resumed.err()).isZero();
        List<String> rest = takeCalls();
        assertThat(rest).doesNotContainAnyElementsOf(paid).doesNotContainAnyElementsOf(next);
        assertThat(resumed.calls()).isEqualTo(paid.size() + next.size() + rest.size());
    }

    @Test
    void aLargerBudgetForTheIndexCheckRepeatsNoCall() throws IOException {
        List<Object> search = model("find", "--start", "0.4,0.8,-1.2");
        Cli unbroken = Cli.run(search);
        List<String> asked = takeCalls();
        Path out = folder.resolve("run");
        assertThat(Cli.run(search, "--max-verify", 0, "--out", out).out()).contains("\"unverified\"");
        assertThat(Cli.run("resume", out, "--max-verify", 1000, "--json").timeless())
                .isEqualTo(unbroken.timeless());
        assertThat(takeCalls()).isEqualTo(asked);
    }

    private static void kill(Process process) throws InterruptedException {
        List<ProcessHandle> calculators = process.descendants().toList();
        process.destroyForcibly().waitFor();
        calculators.forEach(ProcessHandle::destroyForcibly);
    }

    @Test
    @Timeout(120)
    void aFieldKilledAfterACheckpointEndsAsAnUnbrokenOne() throws Exception {
        List<Object> search = List.of(
                "find",
                "--field",
                "cahn-hilliard",
                "--grid",
                "48x48",
                "--kappa",
                0.02,
                "--mass",
                0.6,
                "--start",
                "-1.6*exp(-((x-0.5)^2+(y-0.5)^2)/0.03)",
                "--json");
        Path out = folder.resolve("run");
        // Without a compiler the search lasts well beyond its first checkpoint.
        Process process = Cli.process("-Xint", search, "--out", out)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        while (process.isAlive() && !Files.exists(out.resolve("journal/1.checkpoint"))) {
            Thread.sleep(10);
        }
        kill(process);
        assertThat(out.resolve("journal/1.checkpoint")).exists();
        assertThat(Cli.run("resume", out, "--json").timeless())
                .isEqualTo(Cli.run(search).timeless());
    }

    @Test
    @Timeout(60)
    void sigtermSaysHowToGoOnAndTheLockEndsWithItsProcess() throws Exception {
        Path out = folder.resolve("it's here");
        Process process = stalledAt(5, model("find", "--start", "0.3,0.8"), "--out", out);
        List<ProcessHandle> calculators = process.descendants().toList();
        assertThat(Cli.run("resume", out).err()).contains("in use by another saddler process");
        process.toHandle().destroy();
        assertThat(Cli.finish(process).err())
                .contains("saddler resume " + ShellQuoting.quote(out.toString()))
                .doesNotContain("\tat ");
        assertThat(calculators).isNotEmpty().noneMatch(ProcessHandle::isAlive);
        assertThat(Cli.run("resume", out, "--json").record().get("status").getAsString())
                .isEqualTo("converged");
    }

    @Test
    void aLargerBudgetPaysForNothingTwice() throws IOException {
        Cli unbroken = Cli.run(model("find", "--start", "0.3,0.8,-1.2"));
        List<String> asked = takeCalls();
        Path out = folder.resolve("run");
        assertThat(Cli.run(model("find", "--start", "0.3,0.8,-1.2", "--max-evaluations", 6), "--out", out)
                        .out())
                .contains("budget");
        assertThat(Cli.run("resume", out, "--json").out()).contains("budget");
        assertThat(Cli.run("resume", out, "--json", "--max-evaluations", 500).timeless())
                .isEqualTo(unbroken.timeless());
        assertThat(takeCalls()).isEqualTo(asked);
    }

    @Test
    void whatAKillLeftOfAFinishedSearchIsCleared() throws IOException {
        Path out = folder.resolve("run");
        Cli finished = Cli.run(model("find", "--start", "0.3,0.8,-1.2"), "--out", out);
        takeCalls();
        // A search's line is logged before these are deleted, and a kill may come between.
        Path journal = Files.createDirectory(out.resolve("journal"));
        for (String name : List.of("1.calls", "1.checkpoint", "1.checkpoint.part")) {
            Files.createFile(journal.resolve(name));
        }
        assertThat(Cli.run("resume", out, "--json").out()).isEqualTo(finished.out());
        assertThat(journal).doesNotExist();
        assertThat(folder.resolve("calls.log")).doesNotExist();
    }

    @Test
    void tornAndDamagedLinesAreComputedAgain() throws IOException {
        Path out = folder.resolve("run");
        Cli unbroken = Cli.run(SURVEY, "--out", out);
        String points = Files.readString(out.resolve("points.extxyz"));
        List<String> lines = Files.readAllLines(out.resolve("searches.jsonl"));
        Files.writeString(
                out.resolve("searches.jsonl"),
                String.join("\n", lines.subList(0, 9)) + "\n\0\0\0\n" + lines.get(20) + "\n"
                        + lines.get(21).substring(0, 99));
        Files.writeString(out.resolve("results.jsonl"), "{\"name\":");
        Cli resumed = Cli.run("resume", out, "--json");
        assertThat(resumed.timeless()).isEqualTo(unbroken.timeless());
        assertThat(out.resolve("results.jsonl")).hasContent(resumed.out());
        assertThat(out.resolve("points.extxyz")).hasContent(points);
        assertThat(Cli.run("resume", out, "--json").out()).isEqualTo(resumed.out());
    }

    @Test
    @Timeout(60)
    void aFullDiskGivesAClearErrorAndAFolderThatResumes() throws Exception {
        Path out = folder.resolve("run");
        ProcessBuilder limited = Cli.process("-XX:-UsePerfData", SURVEY, "--out", out);
        // A limit on the size of files fails a write just as a full disk does.
        limited.command()
                .addAll(0, List.of(Needs.program("bash").toString(), "-c", "ulimit -f 20 && exec \"$@\"", "bash"));
        Cli full = Cli.finish(limited);
        assertThat(full.exit()).isEqualTo(2);
        assertThat(full.err())
                .contains("cannot write", "make room", "saddler resume")
                .doesNotContain("\tat ");
        assertThat(Cli.run("resume", out, "--json").timeless())
                .isEqualTo(Cli.run(SURVEY).timeless());
    }

    @Test
    void threadsAndShardsGiveTheSameRecords() throws IOException {
        Cli one = Cli.run(SURVEY, "--threads", 1, "--out", folder.resolve("one"));
        assertThat(new HashSet<>(one.records().stream()
                        .map(record -> record.get("point"))
                        .toList()))
                .hasSize(31);
        assertThat(Cli.run(SURVEY, "--threads", 2).timeless()).isEqualTo(one.timeless());
        List<Path> shards = List.of(folder.resolve("3"), folder.resolve("1"), folder.resolve("2"));
        shards.forEach(shard -> Cli.run(SURVEY, "--shard", shard.getFileName() + "/3", "--out", shard));
        assertThat(Cli.run("merge", shards, "--json", "--out", folder.resolve("all"))
                        .timeless())
                .isEqualTo(one.timeless());
        assertThat(folder.resolve("all/points.extxyz")).hasSameTextualContentAs(folder.resolve("one/points.extxyz"));
        assertThat(Cli.run("resume", folder.resolve("all"), "--json").timeless())
                .isEqualTo(one.timeless());
    }

    @Test
    void mergeNamesWhatIsMissingOrDifferent() throws IOException {
        Path first = folder.resolve("first");
        Path other = folder.resolve("other");
        Path out = folder.resolve("all");
        Cli.run(SURVEY, "--shard", "1/3", "--out", first);
        Cli.run(SURVEY, "--shard", "2/3", "--spread", 0.05, "--out", other);
        assertThat(Cli.run("merge", first, "--out", out).err()).contains("shards 2/3, 3/3 are missing");
        assertThat(Cli.run("merge", first, first, "--out", out).err()).contains("both shard 1/3");
        assertThat(Cli.run("merge", first, other, "--out", out).err()).contains("different problems", "spread");
        Files.writeString(first.resolve("searches.jsonl"), "");
        assertThat(Cli.run("merge", first, "--out", out).err()).contains("is not finished");
        assertThat(out).doesNotExist();
    }

    @Test
    void aFolderFromANewerVersionIsRefused() throws IOException {
        Files.writeString(folder.resolve("run.json"), "{\"format\":" + (Manifest.FORMAT + 1) + "}");
        Cli refused = Cli.run("resume", folder);
        assertThat(refused.exit()).isEqualTo(2);
        assertThat(refused.err()).contains("newer saddler", "upgrade");
    }
}
