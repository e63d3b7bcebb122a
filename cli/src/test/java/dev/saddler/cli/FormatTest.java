package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.runs.internal.folder.Manifest;
import dev.saddler.testing.Needs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Run folders of every released format open whole. The fixtures are never written again; only their reports are left out. */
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
            strings = {"format-1/formula", "format-1/cluster", "format-1/field", "format-1/path", "format-1/landscape"})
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
}
