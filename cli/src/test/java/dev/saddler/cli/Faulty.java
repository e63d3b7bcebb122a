package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saddler.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The calculator {@code faulty.py}, at work in a folder. */
record Faulty(Path folder) {
    private static final Path SCRIPT = Cli.ROOT.resolve("cli/src/test/resources/faulty.py");

    private static @Nullable String interpreter;

    /** The interpreter itself. A version manager's wrapper can take longer to start than the tests' time limits. */
    private static String python() {
        if (interpreter == null) {
            interpreter = Cli.finish(new ProcessBuilder(Needs.python("sys"), "-c", "import sys; print(sys.executable)"))
                    .out()
                    .strip();
        }
        return interpreter;
    }

    /** The flags that run it as a command, with a fault from a call on. */
    List<Object> flags(String fault, int call) {
        return List.of("--command", command(fault, call), "--workdir", folder, "--json");
    }

    /** Its line for the shell. With a socket's path after that, it is an i-PI client. */
    String command(String fault, int call) {
        return python() + " -S '" + SCRIPT + "' " + fault + " " + call;
    }

    /** Starts it as an i-PI client. */
    Process client(String fault, int call, Path socket) throws IOException {
        return new ProcessBuilder(python(), "-S", SCRIPT.toString(), fault, Integer.toString(call), socket.toString())
                .directory(folder.toFile())
                .start();
    }

    /** The lines of its file {@code calls}, {@code pids} or {@code ended}. */
    List<String> notes(String name) throws IOException {
        return Files.exists(folder.resolve(name)) ? Files.readAllLines(folder.resolve(name)) : List.of();
    }

    static int evaluations(Cli run) {
        return run.records().stream()
                .map(record -> record.getAsJsonObject("evaluations"))
                .mapToInt(spent ->
                        spent.get("search").getAsInt() + spent.get("verify").getAsInt())
                .sum();
    }

    /** A killed orphan stays in the process table until it is reaped, but has no command any more. */
    void assertNoProcessLeft() throws IOException, InterruptedException {
        List<ProcessHandle> started = notes("pids").stream()
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                .toList();
        for (int wait = 0;
                wait < 100
                        && started.stream()
                                .anyMatch(process -> process.info().command().isPresent());
                wait++) {
            Thread.sleep(20);
        }
        assertThat(notes("pids")).isNotEmpty();
        assertThat(started).noneMatch(process -> process.info().command().isPresent());
    }
}
