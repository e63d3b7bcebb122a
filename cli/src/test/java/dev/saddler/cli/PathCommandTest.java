package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.Xyz;
import dev.saddler.fields.Npy;
import dev.saddler.runs.internal.record.Json;
import dev.saddler.testing.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values were computed with SciPy, xtb and LAMMPS. */
class PathCommandTest {
    private static final String COPPER = "/usr/share/lammps/potentials/Cu_mishin1.eam.alloy";
    private static final String CELL = "Lattice=\"9 0 0 0 9 0 0 0 9\"";

    @TempDir
    Path folder;

    private static List<JsonObject> chain(double tolerance, double[] energies, Object... arguments) {
        Cli run = Cli.run(List.of(arguments), "--json");
        assertThat(run.exit()).as(run.out() + run.err()).isZero();
        assertThat(LandscapeCommandTest.energies(run.records())).containsExactly(energies, within(tolerance));
        return run.records();
    }

    @Test
    void muellerBrownWithItsProfile() throws Exception {
        List<JsonObject> records = chain(
                1e-8,
                new double[] {-146.699517210, -40.664843509, -80.767818130, -72.248940112, -108.166724117},
                "path",
                Cli.example("mueller-brown.toml"),
                "--out",
                folder);
        assertThat(Json.toDoubles(records.get(1).getAsJsonArray("barriers")))
                .containsExactly(new double[] {106.034673701, 40.102974621}, within(1e-8));
        assertThat(Files.readAllLines(folder.resolve("points/1-path.csv")))
                .startsWith("distance,energy")
                .hasSizeGreaterThan(30);
    }

    @Test
    void hydrogenCyanide() {
        Needs.program("xtb");
        List<JsonObject> records = chain(
                1e-4,
                new double[] {-149.773271, -146.597901, -148.905055},
                "path",
                "--atoms",
                Cli.example("hcn.xyz"),
                "--end",
                Cli.example("hnc.xyz"),
                "--potential",
                "xtb");
        assertThat(records.get(1).getAsJsonObject("evaluations").get("search").getAsInt())
                .isLessThan(130);
    }

    @Test
    void theNucleusHasABarrierAndARateEachWay() {
        JsonObject nucleus = chain(
                        1e-9,
                        new double[] {0.1024, 0.102848201903, 0.074947429144},
                        "path",
                        Cli.example("nucleus.toml"),
                        "--temperature",
                        0.001)
                .get(1);
        // From NumPy's dense spectrum in the metric H⁻¹. The droplet has a shift mode too.
        assertThat(nucleus.getAsJsonArray("prefactors").get(0).getAsDouble()).isCloseTo(4.60504, withinPercentage(0.1));
        assertThat(nucleus.getAsJsonArray("prefactors").get(1).getAsDouble()).isCloseTo(433.964, withinPercentage(0.1));
    }

    /** The prefactors are from NumPy: the dense spectra without the shifts, times V √det⟨∂ₐφ, ∂ᵦφ⟩ / (2πT)^(d/2). */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "24x24 | 1.5 | 0.08 | 0.25 | -0.85+1.8*exp(-((x-.75)^2+(y-.75)^2)/0.04) | 3.646760e7",
                "10x10x10 | 1 | 0.1 | 0.33 | -0.8+1.6*exp(-((x-.5)^2+(y-.5)^2+(z-.5)^2)/0.06) | 9.448818e29"
            })
    void aNucleusHasLangersRateForTheWholeBox(
            String grid, double size, double kappa, double tilt, String start, double prefactor) {
        JsonObject saddle = Cli.run(
                        "descend",
                        "--field",
                        "allen-cahn",
                        "--bulk",
                        "(phi^2-1)^2/4-" + tilt + "*phi",
                        "--grid",
                        grid,
                        "--size",
                        size,
                        "--kappa",
                        kappa,
                        "--start",
                        start,
                        "--temperature",
                        0.01,
                        "--json")
                .records()
                .get(1);
        int side = saddle.getAsJsonArray("barriers").get(0).getAsDouble() < 0.1 ? 0 : 1;
        assertThat(saddle.getAsJsonArray("prefactors").get(side).getAsDouble())
                .isCloseTo(prefactor, withinPercentage(0.1));
    }

    @Test
    void theRateOfADoubleWell() {
        JsonObject saddle = chain(
                        1e-9,
                        new double[] {0, 1, 0},
                        "descend",
                        "--formula",
                        "(x^2-1)^2+(1+x^2)*y^2",
                        "--start",
                        "0.2,0.1",
                        "--temperature",
                        0.1)
                .get(1);
        double rate = 4 / (2 * Math.PI) * Math.sqrt(8.0 * 4 / (4 * 2)) * Math.exp(-10);
        assertThat(Json.toDoubles(saddle.getAsJsonArray("rates")))
                .containsExactly(new double[] {rate, rate}, within(1e-5 * rate));
    }

    @Test
    void aVacancyHopsBetweenEquivalentEndsAtVineyardsRate() throws Exception {
        Structure guess = Xyz.read(Cli.example("cu-vacancy.extxyz")).get(0);
        List<Structure> ends = new ArrayList<>();
        for (double site : new double[] {0, 3.615 / 2}) {
            double[] x = guess.positions();
            // The end is given in another periodic image.
            x[1] = site > 0 ? site - 4 * 3.615 : site;
            x[2] = site;
            ends.add(guess.withPositions(x));
        }
        Xyz.write(folder.resolve("a.xyz"), ends.subList(0, 1));
        Xyz.write(folder.resolve("b.xyz"), ends.subList(1, 2));
        JsonObject saddle = chain(
                        1e-5,
                        new double[] {-901.481969, -900.793420, -901.481969},
                        "path",
                        "--atoms",
                        folder.resolve("a.xyz"),
                        "--end",
                        folder.resolve("b.xyz"),
                        "--potential",
                        "eam:" + Needs.file(COPPER),
                        "--temperature",
                        800)
                .get(1);
        // From differences of LAMMPS's forces, as bench/cases/paths.py computes it.
        double prefactor = 4.3531e12;
        assertThat(saddle.getAsJsonArray("rates").get(0).getAsDouble())
                .isCloseTo(prefactor * Math.exp(-0.688550 / (8.617333e-5 * 800)), withinPercentage(2));
        assertThat(saddle.get("rate_unit").getAsString()).isEqualTo("1/s");
    }

    @Test
    void oneStartGoesToEachEnd() {
        Cli run = Cli.run("path", "--formula", "cos(x)", "--start", 3, "--end", "-3;16", "--json");
        assertThat(run.records())
                .extracting(record -> record.get("name").getAsString())
                .containsExactly(
                        "path-1.min1",
                        "path-1.ts1",
                        "path-1.min2",
                        "path-2.min1",
                        "path-2.ts1",
                        "path-2.min2",
                        "path-2.ts2",
                        "path-2.min3");
    }

    @Test
    void aGapHasARecordAndALargerBudgetClosesIt() {
        Cli cut =
                Cli.run("path", Cli.example("mueller-brown.toml"), "--max-evaluations", 20, "--json", "--out", folder);
        assertThat(cut.exit()).isEqualTo(1);
        assertThat(cut.records())
                .extracting(record -> record.get("status").getAsString())
                .containsExactly("converged", "budget", "converged");
        assertThat(cut.records().get(1).get("message").getAsString())
                .contains("gap", "-146.699517", "-108.166724", "max-evaluations");
        assertThat(Cli.run("resume", folder, "--max-evaluations", 1000, "--json")
                        .timeless())
                .isEqualTo(Cli.run("path", Cli.example("mueller-brown.toml"), "--json")
                        .timeless());
    }

    @Test
    void refusesEndsOfAnotherSystem() throws Exception {
        Path start = Files.writeString(folder.resolve("a.xyz"), "2\n" + CELL + "\nAr 0 0 0\nKr 1.1 0 0\n");
        Map<String, String> ends = Map.of(
                "1\n" + CELL + "\nAr 0 0 0\n",
                "2 atoms and the end has 1",
                "2\n" + CELL + "\nKr 0 0 0\nAr 1.1 0 0\n",
                "atom 1 is Ar in the start and Kr in the end",
                "2\n\nAr 0 0 0\nKr 0 1.1 0\n",
                "different cells",
                "2\n" + CELL + "\nAr 0.5 0 0\nKr 0 1.1 0\n",
                "atom 1 is frozen",
                "2\n" + CELL + "\nAr 0 0 0\nKr 0 0.01 0\n",
                "overlap");
        for (var end : ends.entrySet()) {
            Cli run = Cli.run(
                    "path",
                    "--atoms",
                    start,
                    "--end",
                    Files.writeString(folder.resolve("b.xyz"), end.getKey()),
                    "--potential",
                    "lj",
                    "--set",
                    "cutoff=3",
                    "--fix",
                    1);
            assertThat(run.exit()).isEqualTo(2);
            assertThat(run.err()).contains("b.xyz", end.getValue());
        }
        Path lighter = Files.write(folder.resolve("b.npy"), Npy.format(new double[100], new int[] {100}));
        Cli run = Cli.run("path", Cli.example("nucleus.toml"), "--end", lighter);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("--end", "mass");
    }
}
