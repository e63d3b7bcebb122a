package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.saddler.LinearMap;
import dev.saddler.atoms.Potential;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.Xyz;
import dev.saddler.fields.Npy;
import dev.saddler.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** {@code --hessian}, and a dense Hessian on several workers. */
@Timeout(120)
class GivenHessianTest {
    private static final double BOHR = 0.529177210903;
    private static final double ATOMIC = 27.211386245988 / (BOHR * BOHR);
    private static final List<String> MORSE =
            List.of("--potential", "morse", "--set", "D=1,a=2.4,re=2.5", "--fmax", "0.001", "--json");
    private static final double[] START = {1.25, 0, 0, -1.27, 0, 0.03, 0.02, 2.14, 0.06, 0.03, -2.17, 0.05};

    @TempDir
    Path folder;

    private static Structure copper(double[] x) {
        return Structure.of(Collections.nCopies(4, "Cu"), x);
    }

    private static double[] hessian(double[] x) {
        LinearMap map = Potential.morse(1, 2.4, 2.5, Double.POSITIVE_INFINITY)
                .bind(copper(x))
                .hessian()
                .orElseThrow()
                .at(x);
        return IntStream.range(0, 12)
                .mapToObj(i -> {
                    double[] axis = new double[12];
                    double[] row = new double[12];
                    axis[i] = 1;
                    map.apply(axis, row);
                    return row;
                })
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private Cli find(Object... more) throws IOException {
        return Cli.run(
                "find",
                "--atoms",
                Files.writeString(folder.resolve("m.xyz"), Xyz.format(copper(START))),
                MORSE,
                List.of(more));
    }

    private Cli findWith(String text) throws IOException {
        return find("--hessian", Files.writeString(folder.resolve("h"), text));
    }

    private static long calls(Cli run) {
        JsonObject counts = run.record().getAsJsonObject("evaluations");
        return counts.get("search").getAsLong() + counts.get("hessian_products").getAsLong();
    }

    private static String words(DoubleStream values, double unit) {
        return values.mapToObj(value -> String.format(Locale.ROOT, "%.10E", value / unit))
                .collect(Collectors.joining(" ", " ", "\n"));
    }

    @Test
    void everyFormatGivesTheSameFewerCallsAlsoFromATurnedCopy() throws IOException {
        double[] own = hessian(START);
        long calls = calls(find("--hessian", Files.write(folder.resolve("h.npy"), Npy.format(own, 12, 12))));
        assertThat(calls).isLessThanOrEqualTo(6).isLessThan(calls(find("--engine", "secant")));
        assertThat(calls(findWith(" $hessian\n" + words(Arrays.stream(own), ATOMIC))))
                .isEqualTo(calls);

        double[] turned = IntStream.range(0, 12)
                .mapToDouble(i -> START[i - i % 3 + (i + 1) % 3] + 1)
                .toArray();
        double[] h = hessian(turned);
        String gaussian = "Current cartesian coordinates   R   N=  12\n" + words(Arrays.stream(turned), BOHR)
                + "Cartesian Force Constants   R   N=  78\n"
                + words(IntStream.range(0, 144).filter(k -> k % 12 <= k / 12).mapToDouble(k -> h[k]), ATOMIC);
        assertThat(calls(findWith(gaussian))).isEqualTo(calls);
        var orca = new StringBuilder("$orca_hessian_file\n\n$hessian\n12\n");
        for (int first = 0; first < 12; first += 5) {
            int end = Math.min(12, first + 5);
            IntStream.range(first, end).forEach(column -> orca.append(' ').append(column));
            orca.append('\n');
            for (int row = 0; row < 12; row++) {
                orca.append(row).append(words(Arrays.stream(h, 12 * row + first, 12 * row + end), ATOMIC));
            }
        }
        assertThat(findWith(orca.substring(0, orca.length() / 2)).err()).contains("line", "whole");
        orca.append("\n$atoms\n4\n");
        for (int atom = 0; atom < 4; atom++) {
            orca.append("Cu 63.5").append(words(Arrays.stream(turned, 3 * atom, 3 * atom + 3), BOHR));
        }
        assertThat(calls(findWith(orca.toString()))).isEqualTo(calls);
    }

    @Test
    void aWrongHessianCostsCallsAndNotTheSaddle() throws IOException {
        Cli plain = find("--engine", "secant");
        double[] wrong = IntStream.range(0, 144)
                .mapToDouble(k -> k % 13 == 0 ? (k == 0 ? -30 : 3) : 0)
                .toArray();
        Cli misled = find("--hessian", Files.write(folder.resolve("h.npy"), Npy.format(wrong, 12, 12)));
        assertThat(misled.record().get("energy").getAsDouble())
                .isCloseTo(plain.record().get("energy").getAsDouble(), within(1e-5));
        assertThat(calls(misled)).isLessThanOrEqualTo(2 * calls(plain));
    }

    @Test
    void whatDoesNotFitIsRefused() throws IOException {
        Path file = Files.write(folder.resolve("small.npy"), Npy.format(new double[81], 9, 9));
        assertThat(find("--hessian", file).err()).contains("small.npy", "9 rows", "12 rows");
        assertThat(find("--hessian", file, "--fix", 1).err()).contains("zero");
        assertThat(findWith("Total Energy R -1.0\n").err()).contains("has no Hessian");
    }

    @Test
    void workersShareADenseHessianAndChangeNothing() throws IOException {
        Path program = Files.writeString(folder.resolve("springs.py"), """
                import os, sys, time
                for row in sys.stdin:
                    x = [float(word) for word in row.split()]
                    open(os.path.join(sys.argv[1], str(os.getpid())), "a").write(".")
                    time.sleep(0.05)
                    print(sum(v * v for v in x), *(2 * v for v in x), flush=True)
                """);
        Path atoms = Files.writeString(folder.resolve("m.xyz"), Xyz.format(copper(START)));
        List<List<String>> records = new ArrayList<>();
        for (int threads : new int[] {1, 3}) {
            Path calls = Files.createDirectory(folder.resolve("calls" + threads));
            Cli run = Cli.run(
                    "check",
                    "--atoms",
                    atoms,
                    "--fix",
                    1,
                    "--index",
                    0,
                    "--command",
                    Needs.python("sys") + " " + program + " " + calls,
                    "--threads",
                    threads,
                    "--json");
            records.add(run.timeless());
            try (Stream<Path> files = Files.list(calls)) {
                List<Long> sizes = files.map(file -> file.toFile().length()).toList();
                assertThat(sizes).hasSize(threads);
                assertThat(sizes.stream().mapToLong(Long::longValue).sum())
                        .isEqualTo(calls(run)
                                + run.record()
                                        .getAsJsonObject("evaluations")
                                        .get("verify")
                                        .getAsLong());
            }
        }
        assertThat(records.get(1)).isEqualTo(records.get(0));
    }
}
