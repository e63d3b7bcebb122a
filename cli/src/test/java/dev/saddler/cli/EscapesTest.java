package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import dev.saddler.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are from dense Hessians and steepest descents in NumPy, and LAMMPS agrees on those of copper. */
class EscapesTest {
    private static final double LATTICE = 3.615;

    @TempDir
    Path folder;

    private static List<JsonObject> saddles(Cli run) {
        return run.records().stream().filter(record -> record.has("product")).toList();
    }

    private static double first(JsonObject record, String member) {
        return record.getAsJsonArray(member).get(0).getAsDouble();
    }

    /** Each way out is its barrier, its multiplicity and the energy of its product above the start. */
    private static void assertWays(Cli run, double... ways) {
        assertThat(run.exit()).as(run.err()).isZero();
        List<JsonObject> records = run.records();
        List<Double> found = new ArrayList<>();
        for (JsonObject saddle : saddles(run)) {
            JsonObject product = records.get(saddle.get("product").getAsInt() - 1);
            assertThat(product.get("id")).isEqualTo(saddle.get("product"));
            found.add(first(saddle, "barriers"));
            found.add(saddle.get("multiplicity").getAsDouble());
            found.add(product.get("energy").getAsDouble()
                    - records.get(0).get("energy").getAsDouble());
        }
        assertThat(found.stream().mapToDouble(value -> value).toArray()).containsExactly(ways, within(1e-4));
    }

    private List<Object> bipyramid() throws IOException {
        var text = new StringBuilder("7\n\nAr 0 0 0.57\nAr 0 0 -0.57\n");
        for (int k = 0; k < 5; k++) {
            text.append("Ar " + 0.96 * Math.cos(0.4 * Math.PI * k) + " " + 0.96 * Math.sin(0.4 * Math.PI * k) + " 0\n");
        }
        return List.of(
                "escapes",
                "--atoms",
                Files.writeString(folder.resolve("lj7.xyz"), text),
                "--potential",
                "lj",
                "--json");
    }

    private List<Object> copper(String lattice, List<String> rows) throws IOException {
        Path table = Needs.file("/usr/share/lammps/potentials/Cu_mishin1.eam.alloy");
        Path file = Files.writeString(
                folder.resolve("cu.xyz"), rows.size() + "\n" + lattice + "\n" + String.join("\n", rows) + "\n");
        return List.of("escapes", "--atoms", file, "--potential", "eam:" + table, "--json");
    }

    private List<Object> vacancy(int cells) throws IOException {
        List<String> rows = new ArrayList<>();
        int side = 2 * cells;
        for (int i = 1; i < side * side * side; i++) {
            int[] at = {i % side, i / side % side, i / side / side};
            if ((at[0] + at[1] + at[2]) % 2 == 0) {
                rows.add("Cu " + at[0] * LATTICE / 2 + " " + at[1] * LATTICE / 2 + " " + at[2] * LATTICE / 2);
            }
        }
        return copper(String.format(Locale.ROOT, "Lattice=\"%1$f 0 0 0 %1$f 0 0 0 %1$f\"", cells * LATTICE), rows);
    }

    @Test
    void theBipyramidHasFourSaddlesWhateverTheThreadsAndTheBudgets() throws IOException {
        Cli run = Cli.run(bipyramid(), "--threads", 3);
        assertWays(run, 1.060650, 10, 0.570341, 1.472000, 10, 0.912173, 1.478946, 20, 0.972324, 1.908438, 20, 0.972324);
        assertThat(run.calls()).isLessThan(15_000);
        Path out = folder.resolve("run");
        Cli cut = Cli.run(bipyramid(), "--threads", 1, "--max-evaluations", 2000, "--out", out);
        assertThat(cut.exit()).isEqualTo(1);
        assertThat(cut.calls()).isLessThan(2020);
        assertThat(Cli.run("resume", out, "--max-evaluations", 1_000_000, "--threads", 1, "--json")
                        .timeless())
                .isEqualTo(run.timeless());
    }

    @Test
    void aVacancyHopsInTwelveWaysInACrystalOfAnySize() throws IOException {
        Cli small = Cli.run(vacancy(4), "--max-barrier", 1, "--temperature", 600);
        assertWays(small, 0.688550, 12, 0);
        assertThat(first(saddles(small).get(0), "prefactors")).isCloseTo(4.3534e12, withinPercentage(0.1));
        Cli large = Cli.run(vacancy(10), "--max-barrier", 1, "--temperature", 600);
        assertWays(large, 0.688581, 12, 0);
        assertThat(first(saddles(large).get(0), "rates")).isCloseTo(7.17e6, withinPercentage(10));
        assertThat(large.calls()).isLessThan(2 * small.calls());
    }

    @Test
    void anAdatomHopsOrChangesPlaces() throws IOException {
        List<String> rows = new ArrayList<>();
        double d = LATTICE / Math.sqrt(2);
        for (int i = 0; i < 100; i++) {
            int layer = i / 25;
            double shift = layer % 2 == 0 ? 0.5 : 0;
            rows.add("Cu " + (i % 5 + shift) * d + " " + (i / 5 % 5 + shift) * d + " " + layer * LATTICE / 2);
        }
        rows.add("Cu " + 2.5 * d + " " + 2.5 * d + " " + 1.95 * LATTICE);
        List<Object> slab = copper("Lattice=\"" + 5 * d + " 0 0 0 " + 5 * d + " 0 0 0 30\" pbc=\"T T F\"", rows);
        assertWays(Cli.run(slab, "--fix", "1-50"), 0.509534, 4, 0, 0.922557, 4, 0);
        assertWays(Cli.run(slab, "--fix", "1-50", "--max-barrier", 0.7, "--around", 101), 0.509534, 4, 0);
    }

    /** By Eyring and Kramers, the rates are √(8 · 4)/2π · e⁻¹ over the first saddle and √(12 · 6)/2π · e^(−3/2) over the second. */
    @Test
    void aFormulaHasItsSaddlesWithTheirSharesOfTheRate() {
        Cli run = Cli.run(
                "escapes", "--formula", "(x^2-1)^2+1.5*(y^2-1)^2", "--start", "0.9,1.1", "--temperature", 1, "--json");
        assertWays(run, 1, 1, 0, 1.5, 1, 0);
        assertThat(saddles(run).get(0).get("share").getAsDouble())
                .isCloseTo(1 / (1 + 1.5 * Math.exp(-0.5)), within(1e-5));
        assertThat(run.records().get(0).get("missing").getAsDouble()).isLessThan(0.05);
    }

    @Test
    void aBowlHasNoWayOut() {
        Cli run = Cli.run("escapes", "--formula", "x^2+y^4+y^2", "--start", "1,1", "--max-barrier", 5, "--json");
        assertWays(run);
        assertThat(run.err()).contains("no way out with a barrier up to 5.");
    }

    @ParameterizedTest
    @CsvSource({
        "--around 8, no atom 8",
        "--around 2 --fix 1-3, none of these atoms is free",
        "--verify none, use lowest or full",
        "--max-barrier 0, not positive"
    })
    void badInputIsRefused(String options, String cause) throws IOException {
        Cli run = Cli.run(bipyramid(), List.of(options.split(" ")));
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
    }
}
