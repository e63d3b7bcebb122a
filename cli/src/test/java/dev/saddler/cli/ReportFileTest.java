package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.saddler.runs.internal.folder.ShellQuoting;
import dev.saddler.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What holds of report.html without a browser. */
class ReportFileTest {
    private static final Path THREE_HOLE = Cli.example("three-hole.toml");

    @TempDir
    Path temp;

    private static JsonObject description(Path folder) throws IOException {
        String page = Files.readString(folder.resolve("report.html"));
        int begin = page.indexOf("id=\"run\">") + "id=\"run\">".length();
        return JsonParser.parseString(page.substring(begin, page.indexOf("</script>", begin)))
                .getAsJsonObject();
    }

    @Test
    void theCommandDrawsTheSamePageAgain() throws IOException {
        for (List<?> problem : List.of(
                List.of(THREE_HOLE),
                List.of(THREE_HOLE, "--random-starts", 600),
                List.of("--atoms", Cli.example("lj7.xyz"), "--potential", "lj"))) {
            Path folder = temp.resolve("run" + problem.size());
            Cli.run("find", problem, "--out", folder);
            Path page = folder.resolve("report.html");
            String first = Files.readString(page);
            Files.delete(page);
            Cli again = Cli.run("report", folder);
            assertThat(again.exit()).isZero();
            assertThat(again.out().strip()).isEqualTo(page.toString());
            assertThat(Files.readString(page).equals(first)).isTrue();
        }
    }

    @Test
    void aFolderWithoutARunIsRefused() {
        Cli refused = Cli.run("report", temp);
        assertThat(refused.exit()).isEqualTo(2);
        assertThat(refused.err()).contains("is no run folder");
        assertThat(temp).isEmptyDirectory();
    }

    @Test
    void resumeAndMergeDrawTheirRuns() throws IOException {
        for (int shard = 1; shard <= 2; shard++) {
            Cli.run(
                    "find",
                    THREE_HOLE,
                    "--random-starts",
                    5,
                    "--shard",
                    shard + "/2",
                    "--out",
                    temp.resolve("s" + shard));
        }
        Cli.run("merge", temp.resolve("s1"), temp.resolve("s2"), "--out", temp.resolve("all"));
        assertThat(description(temp.resolve("all")).getAsJsonArray("rows")).hasSize(5);

        Path folder = temp.resolve("short");
        Cli.run("find", THREE_HOLE, "--max-iterations", 1, "--out", folder);
        assertThat(description(folder).get("rows").toString()).contains("budget");
        Cli.run("resume", folder, "--max-iterations", 100);
        assertThat(description(folder).get("rows").toString())
                .contains("converged")
                .doesNotContain("budget");
    }

    @Test
    void theRepeatCommandGivesTheSameRecordsInAShell() throws IOException {
        Path shell = Needs.program("bash");
        for (List<?> problem : List.of(
                List.of(
                        "--formula",
                        "-x^2 +\n a*y^2 + x^4",
                        "--set",
                        "a=2",
                        "--start",
                        "-0.1,0.3",
                        "--random-starts",
                        2,
                        "--seed",
                        7),
                List.of("--atoms", Cli.example("lj7.xyz"), "--potential", "lj", "--index", 0))) {
            Path folder = temp.resolve("it's $HOME; `run` " + problem.size());
            Cli first = Cli.run("find", problem, "--json", "--out", folder);
            String java = Cli.process("--version").command().stream()
                    .filter(word -> !word.equals("--version"))
                    .map(ShellQuoting::quote)
                    .collect(Collectors.joining(" "));
            String script = "saddler() { " + java + " \"$@\" --json --no-out; }\n"
                    + description(folder).get("repeat").getAsString();
            Cli second = Cli.finish(new ProcessBuilder(shell.toString(), "-c", script).directory(temp.toFile()));
            assertThat(second.timeless()).as(second.err()).isNotEmpty().isEqualTo(first.timeless());
        }
    }

    @Test
    void aHundredThousandSearchesAreDrawnInASmallHeap() throws IOException {
        Path folder = temp.resolve("run");
        Cli.run("find", "--formula", "x^2-y^2", "--start", "1,1", "--out", folder);
        Path log = folder.resolve("searches.jsonl");
        String line = Files.readString(log);
        try (var out = Files.newBufferedWriter(log)) {
            for (int number = 1; number <= 100_000; number++) {
                out.write(line.replace("\"number\":1,", "\"number\":" + number + ","));
            }
        }
        Path manifest = folder.resolve("run.json");
        Files.writeString(manifest, Files.readString(manifest).replace("\"tasks\":1", "\"tasks\":100000"));
        Cli drawn = Cli.finish(Cli.process("-Xmx64m", "report", folder));
        assertThat(drawn.exit()).as(drawn.err()).isZero();
        assertThat(Files.size(folder.resolve("report.html"))).isLessThan(5_000_000);
        assertThat(description(folder).getAsJsonObject("tally").get("searches").getAsInt())
                .isEqualTo(100_000);
        assertThat(description(folder).get("notes").toString()).contains("an even sample", "of the 100,000 searches");
    }

    @Test
    void aDamagedLogStillGivesAPage() throws IOException {
        Path folder = temp.resolve("run");
        Cli.run("find", THREE_HOLE, "--random-starts", 2, "--out", folder);
        Path log = folder.resolve("searches.jsonl");
        String sound = Files.readString(log);
        List<MatchResult> values = Pattern.compile("\"\\w+\"|-?\\d[\\d.E-]*|\\[[^\\[\\]{}]*]")
                .matcher(sound)
                .results()
                .toList();
        List<String> junk = List.of("null", "\"x\"", "[]", "{}", "-1", "1e999", "[[]]", "");
        var random = new Random(1);
        for (int trial = 0; trial < 150; trial++) {
            MatchResult value = values.get(random.nextInt(values.size()));
            String damaged = sound.substring(0, value.start())
                    + junk.get(random.nextInt(junk.size()))
                    + sound.substring(value.end());
            Files.writeString(log, damaged);
            assertThat(Cli.run("report", folder).exit()).as(damaged).isZero();
            assertThat(description(folder).getAsJsonArray("rows")).isNotEmpty();
        }
    }
}
