package dev.saddler.testing;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;

/** What a test needs from the machine. If it is missing, the test is skipped with the reason, or fails when CI=true. */
public final class Needs {
    private static final Map<String, Optional<String>> PYTHONS = new ConcurrentHashMap<>();

    private Needs() {}

    /** Returns the path of a program on the PATH. */
    public static Path program(String name) {
        return require(onPath(name).findFirst(), "the program " + name + " is not on the PATH");
    }

    /** Returns a Python that can import this module. Debian's packages belong to the system's own, which may not be first. */
    public static String python(String module) {
        return require(
                PYTHONS.computeIfAbsent(
                        module,
                        wanted -> onPath("python3")
                                .map(Path::toString)
                                .filter(python -> imports(python, wanted))
                                .findFirst()),
                "no python3 on the PATH has the module " + module);
    }

    /** Returns the path of a file that a system package brings. */
    public static Path file(String path) {
        return file(Path.of(path));
    }

    /** As {@link #file(String)}. */
    public static Path file(Path path) {
        return require(Optional.of(path).filter(Files::exists), path + " is missing");
    }

    private static Stream<Path> onPath(String name) {
        return Arrays.stream(
                        Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable);
    }

    private static boolean imports(String python, String module) {
        try {
            return new ProcessBuilder(python, "-c", "import " + module)
                            .redirectErrorStream(true)
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException | InterruptedException e) {
            return false;
        }
    }

    private static <T> T require(Optional<T> found, String reason) {
        if ("true".equals(System.getenv("CI"))) {
            Assertions.assertTrue(found.isPresent(), reason);
        }
        Assumptions.assumeTrue(found.isPresent(), reason);
        return found.orElseThrow();
    }
}
