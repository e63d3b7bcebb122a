package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.saddler.testing.Needs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Files go from ASE to saddler and back, and the Python example runs. */
@Timeout(120)
class AseTest {
    @TempDir
    Path folder;

    private String python(Path script, String... arguments) {
        var builder = new ProcessBuilder(
                        Stream.concat(Stream.of(Needs.python("ase"), script.toString()), Stream.of(arguments))
                                .toList())
                .directory(folder.toFile());
        builder.environment().put("SADDLER", folder.resolve("saddler").toString());
        Cli run = Cli.finish(builder);
        assertThat(run.exit()).as(run.err()).isZero();
        return run.out();
    }

    @Test
    void cellAndConstraintsSurviveBothWays() {
        Path script = Cli.ROOT.resolve("cli/src/test/resources/ase_files.py");
        python(script, "write");
        for (String name : List.of("atoms.extxyz", "coordinates.extxyz", "POSCAR")) {
            JsonObject record = Cli.run(
                            "find",
                            "--atoms",
                            folder.resolve(name),
                            "--potential",
                            "morse",
                            "--set",
                            "D=0.7,a=1.6,re=2.9,cutoff=9",
                            "--out",
                            folder.resolve(name + ".run"),
                            "--json")
                    .record();
            String read = python(script, "compare", name + ".run");
            assertThat(Double.parseDouble(read.lines().findFirst().orElseThrow()))
                    .isEqualTo(record.get("energy").getAsDouble());
            assertThat(read).contains("1.mode.extxyz");
            assertThat(read.contains("1.POSCAR")).isEqualTo(name.equals("POSCAR"));
        }
    }

    @Test
    void thePythonExampleReturnsTheSaddle() throws IOException {
        Cli.launcher(folder);
        // By symmetry the saddle lies on the bridge, at x = a / √2 and half of that in y.
        assertThat(python(Cli.example("ase_saddle.py")))
                .contains("index 1")
                .containsPattern("gold at 2\\.86[0-9]* 1\\.43");
    }
}
