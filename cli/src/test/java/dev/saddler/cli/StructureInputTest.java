package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.saddler.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the command line adds to the readers: the state beside a file, and formats through ASE. */
@Timeout(120)
class StructureInputTest {
    @TempDir
    Path folder;

    private static List<Integer> state(JsonObject record) {
        return List.of(
                record.get("charge").getAsInt(), record.get("multiplicity").getAsInt());
    }

    @Test
    void theStateComesFromFlagsThenXtbsFilesAndIsReported() throws IOException {
        Needs.program("xtb");
        Path file = Files.writeString(folder.resolve("m.xyz"), "2\n\nO 0 0 0\nH 0 0 0.98\n");
        List<Object> check = List.of("check", "--atoms", file, "--potential", "xtb", "--verify", "none", "--json");
        Cli radical = Cli.run(check);
        assertThat(state(radical.record())).containsExactly(0, 2);
        assertThat(radical.err()).contains("charge 0, multiplicity 2");
        Files.writeString(folder.resolve(".CHRG"), "1\r\n");
        Files.writeString(folder.resolve(".UHF"), "2\n");
        assertThat(state(Cli.run(check, "--out", folder.resolve("run")).record()))
                .containsExactly(1, 3);
        assertThat(Files.readString(folder.resolve("run/problem.toml"))).containsPattern("charge = \"?1");
        assertThat(state(Cli.run(check, "--charge", -1, "--multiplicity", 1).record()))
                .containsExactly(-1, 1);
    }

    @Test
    void aChargeThatThePotentialDoesNotGetIsMentioned() throws IOException {
        Path file = Files.writeString(folder.resolve("m.xyz"), "2\ncharge=2\nAr 0 0 0\nAr 0 0 1.1\n");
        assertThat(Cli.run("check", "--atoms", file, "--potential", "lj").err()).contains("charge 2", "does not use");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cif", "traj", "con"})
    void otherFormatsAreReadThroughAseAndKeptAsExtendedXyz(String ending) throws IOException {
        String python = Needs.python("ase");
        Path file = folder.resolve("m." + ending);
        String write = "import sys, ase.build; ase.build.bulk('Ar', 'sc', 1.5).repeat(2).write(sys.argv[1])";
        assertThat(Cli.finish(new ProcessBuilder(python, "-c", write, file.toString()))
                        .exit())
                .isZero();
        Path out = folder.resolve("run");
        ProcessBuilder check = Cli.process(
                "check",
                "--atoms",
                file,
                "--potential",
                "morse",
                "--set",
                "D=1,a=2,re=1.5,cutoff=2",
                "--verify",
                "none",
                "--out",
                out,
                "--json");
        Optional.ofNullable(Path.of(python).getParent())
                .ifPresent(bin -> check.environment().put("PATH", bin.toString()));
        // Eight atoms of a simple cubic crystal have 24 bonds.
        assertThat(Cli.finish(check).record().get("energy").getAsDouble())
                .isCloseTo(24 * (-1 - Math.exp(-2) + 2 * Math.exp(-1)), within(1e-6));
        assertThat(Files.readString(out.resolve("inputs/atoms.extxyz"))).contains("Lattice");
    }

    @Test
    void withoutAseTheFormatIsNamed() throws IOException {
        Path file = Files.writeString(folder.resolve("m.cif"), "data_x\n_cell_length_a 4\n");
        ProcessBuilder check = Cli.process("check", "--atoms", file, "--potential", "lj", "--no-out");
        check.environment().put("PATH", folder.toString());
        Cli run = Cli.finish(check);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("a CIF file", "pip install ase");
    }
}
