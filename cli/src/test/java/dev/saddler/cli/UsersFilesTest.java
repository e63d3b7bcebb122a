package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No command replaces or deletes a file that saddler did not write. */
class UsersFilesTest {
    private static final List<Object> WELL = List.of("--formula", "(x^2-1)^2+y^2");
    private static final List<Object> FIND = List.of("find", WELL, "--start", "0.3,0.2");
    private static final List<Object> REFUSED = List.of("path", WELL, "--start", "1,0", "--end", "0.9,0");

    @TempDir
    Path folder;

    private void put(String... names) throws IOException {
        for (String name : names) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.writeString(folder.resolve(name), "my " + name);
        }
    }

    private void assertKept(String... names) {
        assertThat(names).allSatisfy(name -> assertThat(folder.resolve(name)).hasContent("my " + name));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "problem.toml",
                "report.html",
                "summary.json",
                "results.jsonl",
                "searches.jsonl",
                "points/day-1.csv",
                "journal/monday.txt",
                "run.json"
            })
    void aNameThatARunNeedsIsRefusedDespiteAStrayLock(String name) throws IOException {
        put(".lock", name);
        Cli run = Cli.run(FIND, "--out", folder);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("choose another --out");
        assertKept(".lock", name);
    }

    @Test
    void aRefusedRunLeavesTheFolderAsItWas() throws IOException {
        String[] names = {".lock", "inputs/POSCAR", "results.jsonl.part", "problem.toml.part", "report.html.part"};
        put(names);
        assertThat(Cli.run(REFUSED, "--out", folder).err()).contains("same minimum");
        try (Stream<Path> files = Files.walk(folder)) {
            assertThat(files.filter(Files::isRegularFile)).hasSize(names.length);
        }
        assertThat(Cli.run(FIND, "--out", folder).exit()).isZero();
        assertKept(names);
    }

    @Test
    void aRefusedRunKeepsAnEmptyFolderThatItDidNotMake() {
        assertThat(Cli.run(REFUSED, "--out", folder).exit()).isEqualTo(2);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aRunThatWasKilledBeforeItsManifestCanBeStartedAgain() throws IOException {
        Path first = folder.resolve("first");
        Cli.run(FIND, "--out", first);
        Files.copy(first.resolve("problem.toml"), folder.resolve("problem.toml"));
        Files.createFile(folder.resolve(".lock"));
        assertThat(Cli.run(FIND, "--out", folder).exit()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"report.html, 0", "summary.json, 2", "results.jsonl, 2", "points/1-path.csv, 2"})
    void resumeStopsAtAFileThatWasAddedLaterAndGoesOnOnceItIsMoved(String name, int exit) throws IOException {
        Cli.run("descend", WELL, "--start", "0.3,0.2", "--max-iterations", 1, "--out", folder);
        put(name, "journal/monday.txt", "points/notes.txt");
        Cli resumed = Cli.run("resume", folder, "--max-iterations", 100);
        assertThat(resumed.exit()).isEqualTo(exit);
        assertThat(resumed.err()).contains("did not write " + folder.resolve(name));
        assertKept(name);
        Files.delete(folder.resolve(name));
        assertThat(Cli.run("resume", folder).exit()).isZero();
        assertThat(folder.resolve(name)).isNotEmptyFile();
        assertKept("journal/monday.txt", "points/notes.txt");
    }

    @Test
    void reportReplacesOnlyItsOwnPage() throws IOException {
        Cli.run(FIND, "--out", folder);
        assertThat(Cli.run("report", folder).exit()).isZero();
        put("report.html");
        assertThat(Cli.run("report", folder).exit()).isEqualTo(2);
        assertKept("report.html");
    }

    @Test
    void resumeKeepsAnEditedProblemFile() throws IOException {
        Cli.run(FIND, "--max-iterations", 1, "--out", folder);
        String edited = "# Tuesday's try\n" + Files.readString(folder.resolve("problem.toml"));
        Files.writeString(folder.resolve("problem.toml"), edited);
        Cli.run("resume", folder);
        assertThat(folder.resolve("problem.toml")).hasContent(edited);
        assertThat(Cli.run("resume", folder, "--max-iterations", 100).exit()).isZero();
        assertThat(folder.resolve("problem-edited.toml")).hasContent(edited);
    }

    @Test
    void mergeRefusesAFolderWithSuchNames() throws IOException {
        Path shard = folder.resolve("shard");
        Cli.run(FIND, "--shard", "1/1", "--out", shard);
        put(".lock", "summary.json");
        assertThat(Cli.run("merge", shard, "--out", folder).exit()).isEqualTo(2);
        assertKept(".lock", "summary.json");
    }

    @Test
    void reproduceDrawsBesideAFigureOfTheSameName() throws IOException {
        put("cahn-hilliard-saddle.png");
        assertThat(Cli.run("reproduce", "cahn-hilliard", "--out", folder).exit())
                .isZero();
        assertKept("cahn-hilliard-saddle.png");
        assertThat(folder.resolve("cahn-hilliard-saddle-2.png")).isNotEmptyFile();
    }
}
