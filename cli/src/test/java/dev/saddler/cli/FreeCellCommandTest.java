package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.saddler.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Copper's Bain path. The energies of one atom are from LAMMPS. */
@Timeout(120)
class FreeCellCommandTest {
    private static final double FCC = -3.5402183;
    private static final double BCT = -3.4953451;

    @TempDir
    Path folder;

    private static Path table() {
        return Needs.file("/usr/share/lammps/potentials/Cu_mishin1.eam.alloy");
    }

    private static List<String> copper() {
        return List.of("--potential", "eam:" + table(), "--cell", "free", "--json");
    }

    private Path centred(String name, double a, double b, double c) throws IOException {
        return Files.writeString(
                folder.resolve(name),
                "2\nLattice=\"" + a + " 0 0 0 " + b + " 0 0 0 " + c + "\"\nCu 0 0 0\nCu " + a / 2 + " " + b / 2 + " "
                        + c / 2);
    }

    private static void assertPoint(JsonObject record, int index, double perAtom) {
        assertThat(record.get("index").getAsInt()).isEqualTo(index);
        assertThat(record.get("energy").getAsDouble()).isCloseTo(2 * perAtom, within(1e-5));
    }

    @Test
    void twoVariantsOfFccAreJoinedOverBctAndTheFilesHaveTheirCells() throws IOException {
        Path out = folder.resolve("run");
        List<JsonObject> chain = Cli.run(
                        "barrier",
                        "--atoms",
                        centred("z.xyz", 2.55, 2.55, 3.6),
                        "--end",
                        centred("x.xyz", 3.6, 2.55, 2.55),
                        copper(),
                        "--out",
                        out)
                .records();
        assertThat(chain).hasSize(3);
        for (int i = 0; i < 3; i++) {
            assertPoint(chain.get(i), i % 2, i == 1 ? BCT : FCC);
            assertThat(chain.get(i).getAsJsonArray("stress"))
                    .hasSize(6)
                    .allMatch(stress -> Math.abs(stress.getAsDouble()) < 1e-3);
        }
        assertThat(chain.get(2).getAsJsonArray("cell").get(0).getAsDouble()).isCloseTo(3.61493, within(1e-4));
        assertThat(Cli.run("check", "--atoms", out.resolve("points.extxyz"), copper(), "--tol", 1e-5)
                        .records())
                .extracting(record -> record.get("status").getAsString() + record.get("index"))
                .containsExactly("stationary0", "stationary1", "stationary0");
    }

    @Test
    void bccIsUnstableOnlyInAFreeCell() throws IOException {
        List<Object> check = List.of("check", "--atoms", centred("bcc.xyz", 2.86822, 2.86822, 2.86822), "--tol", 0.01);
        assertPoint(Cli.run(check, copper()).record(), 2, -3.4947136);
        assertPoint(Cli.run(check, "--potential", "eam:" + table(), "--json").record(), 0, -3.4947136);
    }

    @Test
    void underPressureTheEnergyIsTheEnthalpyAndCopiesAreGrouped() throws IOException {
        Path fcc = centred("fcc.xyz", 2.55, 2.55, 3.6);
        Path out = folder.resolve("run");
        Cli run = Cli.run(
                "find",
                "--atoms",
                fcc,
                copper(),
                "--pressure",
                10,
                "--index",
                0,
                "--random-starts",
                3,
                "--spread",
                0.02,
                "--out",
                out);
        assertThat(run.records()).hasSize(3).allSatisfy(record -> assertPoint(record, 0, -2.8271711));
        assertThat(Files.readString(out.resolve("summary.json"))).containsPattern("\"count\": ?3");
        assertThat(Cli.run("find", "--atoms", fcc, "--potential", "eam:" + table(), "--pressure", 10)
                        .err())
                .contains("--pressure", "fixed cell");
        assertThat(Cli.run("find", "--atoms", fcc, copper(), "--hold", "1-2").err())
                .contains("--hold", "fixed cell");
    }

    @Test
    void lammpsGivesTheSameStressAndSaddleOverIpi() throws IOException {
        String name = "saddler-test-" + UUID.randomUUID();
        Files.writeString(folder.resolve("in"), """
                units metal
                region box prism 0 3 0 3 0 3 0 0 0
                create_box 1 box
                create_atoms 1 single 0 0 0
                create_atoms 1 single 1.5 1.5 1.5
                pair_style eam/alloy
                neigh_modify check no
                pair_coeff * * %s Cu
                fix 1 all ipi %s 1 unix
                run 100000
                """.formatted(table(), name));
        List<Object> lammps = List.of(
                "--potential",
                "ipi:unix:" + name,
                "--client",
                Needs.program("lmp") + " -in in",
                "--workdir",
                folder,
                "--cell",
                "free",
                "--json");
        Path skewed = Files.writeString(
                folder.resolve("skewed.xyz"),
                "2\nLattice=\"0.3 2.9 0.4 3 0.2 0.1 0.4 -0.3 2.8\"\nCu 0 0 0\nCu 1.7 1.5 1.6");
        List<Object> check = List.of("check", "--atoms", skewed, "--verify", "none");
        JsonArray outside = Cli.run(check, lammps).record().getAsJsonArray("stress");
        JsonArray inside = Cli.run(check, copper()).record().getAsJsonArray("stress");
        for (int k = 0; k < 6; k++) {
            assertThat(outside.get(k).getAsDouble()).isCloseTo(inside.get(k).getAsDouble(), within(1e-4));
        }
        assertPoint(
                Cli.run("find", "--atoms", Cli.example("cu-bct.extxyz"), lammps, "--fmax", 0.0005)
                        .record(),
                1,
                BCT);
    }
}
