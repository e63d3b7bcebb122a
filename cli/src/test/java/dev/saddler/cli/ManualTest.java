package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saddler.Status;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.testing.Needs;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The commands and the examples of the README and of {@code docs/} work as printed. */
class ManualTest {
    private static final Pattern BLOCK = Pattern.compile("^```(\\w+)\\n(.*?)^```", Pattern.MULTILINE | Pattern.DOTALL);

    private static final String IMPORTS = Stream.of(
                    "dev.saddler",
                    "dev.saddler.atoms",
                    "dev.saddler.atoms.external",
                    "dev.saddler.fields",
                    "dev.saddler.formula",
                    "java.nio.file",
                    "java.time",
                    "java.util")
            .map(name -> "import " + name + ".*;\n")
            .collect(Collectors.joining());

    @TempDir
    Path folder;

    static Stream<String> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Cli.ROOT.resolve("docs"))) {
            return Stream.concat(
                    Stream.of("README.md"),
                    docs.map(page -> "docs/" + page.getFileName())
                            .filter(page -> page.endsWith(".md"))
                            .sorted())
                    .toList()
                    .stream();
        }
    }

    static Stream<String> pagesWithCommands() throws IOException {
        return pages().filter(page -> !commands(page).isEmpty());
    }

    static Stream<String> pagesWithJava() throws IOException {
        return pages().filter(page -> !blocks(page, "java").isEmpty());
    }

    static Stream<String> pagesWithPython() {
        return Stream.of("README.md", "docs/python.md");
    }

    private static String text(String page) {
        try {
            return Files.readString(Cli.ROOT.resolve(page));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<String> blocks(String page, String language) {
        return BLOCK.matcher(text(page))
                .results()
                .filter(block -> block.group(1).equals(language))
                .map(block -> block.group(2))
                .toList();
    }

    private static String commands(String page) {
        return blocks(page, "sh").stream()
                .filter(block -> block.contains("./saddler"))
                .flatMap(String::lines)
                .filter(line -> !line.startsWith("mvn "))
                .collect(Collectors.joining("\n"));
    }

    private void assertRuns(ProcessBuilder builder, String code) throws IOException {
        Files.createSymbolicLink(folder.resolve("examples"), Cli.ROOT.resolve("examples"));
        Stream.of("xtb", "lmp").filter(code::contains).forEach(Needs::program);
        if (code.contains("/lammps/")) {
            Needs.file("/usr/share/lammps/potentials");
        }
        if (code.contains("python3")) {
            builder.environment()
                    .merge(
                            "PATH",
                            Path.of(Needs.python("ase")).getParent().toString(),
                            (path, first) -> first + File.pathSeparator + path);
        }
        Cli run = Cli.finish(builder.directory(folder.toFile()));
        assertThat(run.exit()).as("%s%n%s", run.out(), run.err()).isZero();
    }

    @ParameterizedTest
    @MethodSource("pagesWithCommands")
    @Timeout(300)
    void commandsSucceed(String page) throws IOException {
        Cli.launcher(folder);
        assertRuns(new ProcessBuilder(Needs.program("bash").toString(), "-exc", commands(page)), commands(page));
    }

    /** The blocks of a page are one script. */
    @ParameterizedTest
    @MethodSource("pagesWithPython")
    @Timeout(300)
    void pythonExamplesRun(String page) throws IOException {
        String script = String.join("", blocks(page, "python"));
        assertThat(script).contains("saddler");
        var builder = new ProcessBuilder(Needs.python("ase"), "-B", "-c", script);
        builder.environment().put("SADDLER", Cli.launcher(folder).toString());
        builder.environment().put("PYTHONPATH", Cli.ROOT.resolve("python/src").toString());
        assertRuns(builder, "");
    }

    /** A block is the body of a method, unless it is a whole class. */
    @ParameterizedTest
    @MethodSource("pagesWithJava")
    @Timeout(120)
    void javaExamplesRun(String page) throws IOException {
        String path = System.getProperty("java.class.path");
        var source = new StringBuilder(
                IMPORTS + "class Examples { public static void main(String[] none) throws Exception {\n");
        List<String> arguments =
                new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-cp", path, "-d", folder.toString()));
        for (String block : blocks(page, "java")) {
            Matcher whole = Pattern.compile("public class (\\w+)").matcher(block);
            if (whole.find()) {
                arguments.add(Files.writeString(folder.resolve(whole.group(1) + ".java"), block)
                        .toString());
                source.append(whole.group(1)).append(".main(none);\n");
            } else {
                source.append("{\n").append(block).append("}\n");
            }
        }
        arguments.add(Files.writeString(folder.resolve("Examples.java"), source + "}}")
                .toString());
        var complaints = new ByteArrayOutputStream();
        int exit = ToolProvider.getSystemJavaCompiler().run(null, null, complaints, arguments.toArray(new String[0]));
        assertThat(exit).as(complaints.toString(StandardCharsets.UTF_8)).isZero();
        assertRuns(
                new ProcessBuilder(
                        Cli.process("x").command().get(0), "-cp", folder + File.pathSeparator + path, "Examples"),
                source.toString().replace("Xtb.", "xtb."));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(String page) {
        assertThat(text(page)).startsWith("# ");
        Pattern.compile("\\]\\((?!https?:|#)([^)#]+)")
                .matcher(BLOCK.matcher(text(page)).replaceAll(""))
                .results()
                .forEach(link -> assertThat(Cli.ROOT.resolve(page).resolveSibling(link.group(1)))
                        .exists());
    }

    @Test
    void everyOptionAndStatusIsInTheManual() {
        Arrays.stream(Key.values())
                .forEach(key -> assertThat(text("docs/command-line.md")).containsPattern("--" + key.label() + "[ `]"));
        Arrays.stream(Status.values())
                .forEach(status -> assertThat(text("docs/failures.md")).contains("`" + status.label() + "`"));
    }
}
