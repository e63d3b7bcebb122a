package dev.saddler.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs one small problem of each kind, so that the JVM can archive the classes that they load. The launcher does this
 * once, and every later start maps that archive instead of reading the classes anew.
 */
final class Rehearsal {
    private static final String PROBLEM =
            "# A well\nformula = \"\"\"\n(x^2-1)^2+a*exp(-y)+y^2/2\"\"\"\nstart = [0.3, -0.2]\ntol = 1e-6\nset = { a = 1 }\n";

    /** A word that begins with {@code @} names a file in the temporary folder. */
    private static final List<String> COMMANDS = List.of(
            "find @p.toml",
            "check @p.toml --json",
            "descend @p.toml --engine secant",
            "find --atoms @a.xyz --potential lj --random-starts 3 --threads 1 --json",
            "find --atoms @s.xyz --potential morse --set D=1,a=4,re=1.1,cutoff=2 --index 0",
            "find --field cahn-hilliard --grid 32x8 --kappa 0.04 --mass 0.6 --start -0.4*exp(-(x-0.5)^2/0.02) --max-iterations 20");

    private Rehearsal() {}

    /** Twelve atoms in three layers, which are enough for the iterative index check. Each line ends as its layer says. */
    private static String block(String comment, IntFunction<String> ending) {
        return IntStream.range(0, 12)
                .mapToObj(i -> String.format(
                        Locale.ROOT,
                        "Ar %.1f %.1f %.1f%s\n",
                        1.1 * (i % 2),
                        1.1 * (i / 2 % 2),
                        1.1 * (i >> 2),
                        ending.apply(i >> 2)))
                .collect(Collectors.joining("", "12\n" + comment + "\n", ""));
    }

    private static String cluster() {
        return block("Properties=species:S:1:pos:R:3 name=a pbc=\"F F F\"", layer -> "");
    }

    /** Two frames of a periodic slab with a frozen bottom, whose equal results have to be grouped. */
    private static String slab() {
        return block(
                        "Properties=species:S:1:pos:R:3:move_mask:L:1 Lattice=\"2.2 0 0 0 2.2 0 0 0 12\" pbc=\"T T T\"",
                        layer -> layer == 0 ? " F" : " T")
                .repeat(2);
    }

    static void run() throws IOException {
        Path folder = Files.createTempDirectory("saddler-");
        try {
            Files.writeString(folder.resolve("p.toml"), PROBLEM);
            Files.writeString(folder.resolve("a.xyz"), cluster());
            Files.writeString(folder.resolve("s.xyz"), slab());
            var silent = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
            for (String command : COMMANDS) {
                List<String> words = Stream.of((command + " --out @run" + COMMANDS.indexOf(command)).split(" "))
                        .map(word -> word.startsWith("@")
                                ? folder.resolve(word.substring(1)).toString()
                                : word)
                        .toList();
                Main.run(words, new Terminal(silent, silent, false));
            }
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
    }
}
