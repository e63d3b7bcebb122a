package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saddler.testing.Needs;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs the tests of the Python package against these classes. */
class PythonTest {
    @Test
    @Timeout(600)
    void thePackagePassesItsTests(@TempDir Path folder) throws IOException {
        var builder = new ProcessBuilder(
                        Needs.python("ase, pytest"), "-B", "-m", "pytest", "-q", "--tb=short", "-p", "no:cacheprovider")
                .directory(Cli.ROOT.resolve("python").toFile());
        builder.environment().put("SADDLER", Cli.launcher(folder).toString());
        Cli run = Cli.finish(builder);
        assertThat(run.exit()).as("%s%n%s", run.out(), run.err()).isZero();
    }
}
