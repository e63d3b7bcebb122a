package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.saddler.runs.internal.folder.ShellQuoting;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;

/** One run of the command line, with what it printed. */
record Cli(int exit, String out, String err) {
    /** The top folder of the project. */
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    /** Runs in this JVM. Unless the arguments name a run folder, none is written. */
    static Cli run(Object... arguments) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        var terminal = new Terminal(
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8),
                false);
        List<String> words = words(arguments);
        if (!words.isEmpty()
                && !Set.of("resume", "merge", "report").contains(words.get(0))
                && !words.get(0).startsWith("-")
                && !words.contains("--out")
                && !words.contains("--no-out")) {
            words.add(1, "--no-out");
        }
        int exit = Main.run(words, terminal);
        return new Cli(exit, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    /** Prepares a JVM of its own. Leading arguments that start with -X or -D are options for Java. */
    static ProcessBuilder process(Object... arguments) {
        List<String> words = words(arguments);
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC"));
        while (words.get(0).startsWith("-X") || words.get(0).startsWith("-D")) {
            command.add(words.remove(0));
        }
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(words);
        return new ProcessBuilder(command);
    }

    /** Writes a script {@code saddler} into a folder, which starts these classes as the launcher would. */
    static Path launcher(Path folder) throws IOException {
        List<String> words = process("--version").command();
        String rest = words.subList(1, words.size() - 1).stream()
                .map(ShellQuoting::quote)
                .collect(Collectors.joining(" "));
        Path script = Files.writeString(
                folder.resolve("saddler"),
                "#!/bin/sh\nexec " + ShellQuoting.quote(words.get(0)) + " $SADDLER_OPTS " + rest + " \"$@\"\n");
        return Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
    }

    /** Runs any program to its end. */
    static Cli finish(ProcessBuilder builder) {
        try {
            return finish(builder.start());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Cli finish(Process process) {
        try {
            var err = new FutureTask<>(() -> process.getErrorStream().readAllBytes());
            new Thread(err).start();
            byte[] out = process.getInputStream().readAllBytes();
            return new Cli(
                    process.waitFor(),
                    new String(out, StandardCharsets.UTF_8),
                    new String(err.get(), StandardCharsets.UTF_8));
        } catch (IOException | InterruptedException | ExecutionException e) {
            throw new IllegalStateException(e);
        }
    }

    static Path example(String name) {
        return ROOT.resolve("examples").resolve(name);
    }

    /** The arguments as text. A list stands for its items. */
    private static List<String> words(Object... arguments) {
        List<String> words = new ArrayList<>();
        for (Object argument : arguments) {
            if (argument instanceof List<?> list) {
                words.addAll(words(list.toArray()));
            } else {
                words.add(argument.toString());
            }
        }
        return words;
    }

    /** The records of a run with {@code --json}. */
    List<JsonObject> records() {
        return out.lines()
                .map(line -> JsonParser.parseString(line).getAsJsonObject())
                .toList();
    }

    /** The one record of a run that has to succeed. */
    JsonObject record() {
        assertThat(exit).as("%s%s", out, err).isZero();
        assertThat(records()).hasSize(1);
        return records().get(0);
    }

    /** All the calls and products that the records count. */
    long calls() {
        return records().stream()
                .flatMap(record -> record.getAsJsonObject("evaluations").asMap().values().stream())
                .mapToLong(count -> count.getAsLong())
                .sum();
    }

    /** The records without the one member that varies between equal runs. */
    List<String> timeless() {
        return out.lines()
                .map(line -> line.replaceAll(",\"seconds\":[^,}]*", ""))
                .toList();
    }
}
