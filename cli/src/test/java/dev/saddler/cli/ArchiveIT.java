package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.saddler.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive that {@code mvn package} builds, as a stranger unpacks it. */
class ArchiveIT {
    @Test
    void runsTheExamplesFromAFolderWithASpace(@TempDir Path temporary) throws IOException {
        Path folder = Files.createDirectory(temporary.resolve("my tools"));
        String name = "saddler-" + System.getProperty("saddler.version");
        Needs.program("bash");
        assertThat(Cli.finish(new ProcessBuilder(
                                        Needs.program("tar").toString(),
                                        "xzf",
                                        Cli.ROOT
                                                .resolve("target/" + name + ".tar.gz")
                                                .toString())
                                .directory(folder.toFile()))
                        .exit())
                .isZero();
        Path home = folder.resolve(name);
        assertThat(List.of("bin/saddler.bat", "LICENSE", "CITATION.cff", "docs/formulas.md"))
                .allSatisfy(file -> assertThat(home.resolve(file)).exists());
        assertThat(home.resolve("lib")).isDirectoryNotContaining("glob:**spark*");
        Path link = Files.createSymbolicLink(temporary.resolve("saddler"), home.resolve("bin/saddler"));
        Function<List<String>, Cli> saddler = words -> {
            var builder = new ProcessBuilder(Stream.concat(Stream.of(link.toString()), words.stream())
                            .toList())
                    .directory(home.toFile());
            builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
            return Cli.finish(builder);
        };
        assertThat(saddler.apply(List.of("--version")).out()).isEqualTo(name.replace('-', ' ') + "\n");
        JsonObject saddle = saddler.apply(List.of("find", "examples/three-hole.toml", "--json"))
                .record();
        assertThat(saddle.get("energy").getAsDouble()).isCloseTo(-1.646687453475, within(1e-11));
        assertThat(home.resolve("saddler-out/find-1/report.html")).isNotEmptyFile();
        // So many points load the Vector API, of which Java must not say a word.
        Cli large = saddler.apply(List.of(
                "check",
                "--field",
                "allen-cahn",
                "--grid",
                "512x512",
                "--kappa",
                "0.1",
                "--start",
                "0",
                "--verify",
                "none",
                "--no-out",
                "--quiet",
                "--json"));
        assertThat(large.record().get("energy").getAsDouble()).isCloseTo(0.25, within(1e-12));
        assertThat(large.err()).isEmpty();
    }
}
