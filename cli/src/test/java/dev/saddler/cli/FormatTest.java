package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.saddler.runs.internal.folder.Manifest;
import dev.saddler.testing.Needs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Run folders of every released format open whole. The fixtures are never written again. Their reports and lock files
 * are left out, and their {@code workdir} is made relative. Those named {@code killed-…} were stopped by SIGKILL.
 */
class FormatTest {
    @TempDir
    Path folder;

    private void copy(String fixture) throws IOException {
        Path source = Path.of("src/test/resources", fixture);
        try (Stream<Path> files = Files.walk(source)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, folder.resolve(source.relativize(file).toString()));
            }
        }
    }

    @Test
    void theCurrentFormatHasFixtures() {
        assertThat(Path.of("src/test/resources/format-" + Manifest.FORMAT)).isNotEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "format-1/formula",
                "format-1/cluster",
                "format-1/field",
                "format-1/path",
                "format-1/landscape",
                "format-1/finished-secant",
                "format-1/finished-krylov"
            })
    void aFinishedRunKeepsItsRecords(String fixture) throws IOException {
        copy(fixture);
        String records = Files.readString(folder.resolve("results.jsonl"));
        assertThat(Cli.run("report", folder).exit()).isZero();
        assertThat(folder.resolve("report.html"))
                .content(StandardCharsets.UTF_8)
                .contains("\"converged\"");
        assertThat(Cli.run("resume", folder, "--json").out()).isEqualTo(records);
        assertThat(Cli.run(Manifest.read(folder).command().label(), folder.resolve("problem.toml"))
                        .exit())
                .isZero();
    }

    @Test
    void anUnfinishedRunGoesOn() throws IOException {
        copy("format-1/unfinished");
        Cli resumed = Cli.run(
                "resume",
                folder,
                "--max-evaluations",
                100,
                "--command",
                Needs.python("math") + " model.py",
                "--workdir",
                Cli.example(""),
                "--json");
        assertThat(resumed.record().get("energy").getAsDouble()).isCloseTo(-40.664843509, within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"secant", "krylov", "field", "path", "landscape"})
    void aKilledRunHasAReport(String name) throws IOException {
        copy("format-1/killed-" + name);
        Cli report = Cli.run("report", folder);
        assertThat(report.exit()).as(report.err()).isZero();
        assertThat(folder.resolve("report.html")).isNotEmptyFile();
    }

    /**
     * The stationary energies of {@code wells.py} are sums of the weights 1, 2, … of the coordinates that are 0. A shorter
     * longest step stands for a release whose searches ask for other points.
     */
    @ParameterizedTest
    @CsvSource({
        "secant, 7, 1,",
        "krylov, 15, 1,",
        "path, 59, 0 0 0 1 2,",
        "landscape, 149, 0 0 0 0 1 1 2 2 3,",
        "secant, 7, 1, 0.05",
        "path, 59, 0 0 0 1 2, 0.05",
        "landscape, 149, 0 0 0 0 1 1 2 2 3, 0.09"
    })
    void aKilledRunEndsRightAndCountsItsJournal(String name, int journaled, String energies, String maxStep)
            throws IOException {
        copy("format-1/killed-" + name);
        if (maxStep != null) {
            Files.writeString(folder.resolve("problem.toml"), "max-step = " + maxStep, StandardOpenOption.APPEND);
        }
        Cli resumed = Cli.run("resume", folder, wells());
        assertThat(resumed.exit()).as(resumed.err()).isZero();
        assertThat(resumed.records().stream()
                        .filter(record -> record.has("index"))
                        .mapToDouble(record -> record.get("energy").getAsDouble())
                        .sorted()
                        .toArray())
                .containsExactly(
                        Stream.of(energies.split(" "))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(1e-10));
        assertThat(resumed.calls()).isEqualTo(journaled + takeCalls().size());
        assertThat(folder.resolve("journal")).doesNotExist();
    }

    @Test
    void aSearchThatLeavesItsJournalGoesOnFromItsRecordedPoint() throws IOException {
        copy("format-1/unfinished");
        Files.writeString(folder.resolve("problem.toml"), "max-step = 0.01", StandardOpenOption.APPEND);
        Cli resumed = Cli.run(
                "resume",
                folder,
                "--max-evaluations",
                100,
                "--command",
                Needs.python("math") + " model.py",
                "--workdir",
                Cli.example(""),
                "--json");
        assertThat(resumed.record().get("energy").getAsDouble()).isCloseTo(-40.664843509, within(1e-8));
        // The fixture's record has this point, and its start is (−0.7, 0.5).
        List<String> log = Files.readAllLines(folder.resolve("searches.jsonl"));
        assertThat(log.get(log.size() - 1)).contains("\"track\":[[-0.89296097,0.5808166],");
    }

    @Test
    void aCheckpointAloneSavesTheCallsBeforeIt() throws IOException {
        copy("format-1/killed-krylov");
        Files.delete(folder.resolve("journal/1.calls"));
        Cli resumed = Cli.run("resume", folder, wells());
        assertThat(resumed.record().get("energy").getAsDouble()).isCloseTo(1, within(1e-10));
        // The checkpoint was taken after 9 calls. The first, at the start, is repeated before the checkpoint is read.
        assertThat(resumed.calls()).isEqualTo(8 + takeCalls().size());
    }

    @Test
    void aFieldGoesOnFromItsCheckpoint() throws IOException {
        copy("format-1/killed-field");
        // A search that began again would now reach this start's saddle, whose peak is half a period away.
        Path problem = folder.resolve("problem.toml");
        Files.writeString(problem, Files.readString(problem).replace("0.45+0.8", "0.45-0.8"));
        assertThat(firstValue(Cli.run("find", problem, "--json").record())).isLessThan(-0.8);
        JsonObject record = Cli.run("resume", folder, "--json").record();
        assertThat(firstValue(record)).isGreaterThan(0.8);
        assertThat(record.get("index").getAsInt()).isOne();
        assertThat(record.get("energy").getAsDouble()).isCloseTo(0.186596224884, within(1e-10));
    }

    private static double firstValue(JsonObject record) {
        return record.getAsJsonArray("point").get(0).getAsDouble();
    }

    private List<Object> wells() {
        Path program = Path.of("src/test/resources/format-1/wells.py").toAbsolutePath();
        return List.of("--command", Needs.python("sys") + " -S '" + program + "'", "--workdir", folder, "--json");
    }

    private List<String> takeCalls() throws IOException {
        List<String> calls = Files.readAllLines(folder.resolve("calls.log"));
        Files.delete(folder.resolve("calls.log"));
        return calls;
    }
}
