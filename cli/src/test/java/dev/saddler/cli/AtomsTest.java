package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.saddler.atoms.Cell;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.Xyz;
import dev.saddler.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class AtomsTest {
    @TempDir
    Path folder;

    private static double[] numbers(JsonObject record, String member) {
        return record.getAsJsonArray(member).asList().stream()
                .mapToDouble(JsonElement::getAsDouble)
                .toArray();
    }

    private static double energy(Object... arguments) {
        return Cli.run("find", List.of(arguments), "--json")
                .record()
                .get("energy")
                .getAsDouble();
    }

    private static List<String> copper() {
        return List.of("--potential", "eam:" + Needs.file("/usr/share/lammps/potentials/Cu_mishin1.eam.alloy"));
    }

    @Test
    void theCopperVacancysBarrierIsThatOfLammps() throws IOException {
        Path out = folder.resolve("run");
        double saddle = energy("--atoms", Cli.example("cu-vacancy.extxyz"), copper(), "--out", out);
        double minimum = energy("--atoms", Cli.example("cu-vacancy.extxyz"), copper(), "--index", 0);
        assertThat(minimum).isCloseTo(-901.481969, within(1e-5));
        assertThat(saddle - minimum).isCloseTo(0.688550, within(1e-5));
        assertThat(Files.readString(out.resolve("problem.toml"))).contains("eam:inputs/");
    }

    @Test
    void hydrogenCyanideIsomerises() throws IOException {
        Needs.program("xtb");
        List<String> xtb = List.of("--potential", "xtb", "--fmax", "0.001");
        Path out = folder.resolve("run");
        assertThat(energy("--atoms", Cli.example("hcn-guess.xyz"), xtb, "--out", out))
                .isCloseTo(-146.597901, within(1e-5));
        JsonObject checked = Cli.run("check", "--atoms", out.resolve("points.extxyz"), xtb, "--json")
                .record();
        assertThat(numbers(checked, "frequencies")).containsExactly(new double[] {-1426, 2001, 2386}, within(2.0));

        // The animation swings about the saddle, and each side of it falls to one of the isomers.
        List<Structure> swing = Xyz.read(out.resolve("points/1.mode.extxyz"));
        assertThat(swing.get(0).positions()).containsExactly(numbers(checked, "point"));
        Path ends = folder.resolve("ends.extxyz");
        Xyz.write(ends, List.of(swing.get(swing.size() / 4), swing.get(3 * swing.size() / 4)));
        assertThat(Cli.run("find", "--atoms", ends, xtb, "--index", 0, "--json").records().stream()
                        .mapToDouble(record -> record.get("energy").getAsDouble())
                        .sorted()
                        .toArray())
                .containsExactly(new double[] {-149.773271, -148.905055}, within(1e-5));
    }

    @Test
    void aLargeSystemKeepsItsPointInAFileAndGetsItsLowestFrequencies() throws IOException {
        int side = 16;
        double[] x = new double[3 * side * side * side];
        Arrays.setAll(x, i -> i / 3 / (int) Math.pow(side, i % 3) % side);
        Path atoms = folder.resolve("cube.extxyz");
        Xyz.write(
                atoms,
                List.of(Structure.of(Collections.nCopies(x.length / 3, "Ar"), x)
                        .withCell(Cell.of(
                                new double[] {side, 0, 0, 0, side, 0, 0, 0, side}, new boolean[] {true, true, true}))));
        Path out = folder.resolve("run");
        // Only nearest neighbours are in range, and they are stretched, so each of them holds an atom in every
        // direction.
        JsonObject record = Cli.run(
                        "check",
                        "--atoms",
                        atoms,
                        "--potential",
                        "morse",
                        "--set",
                        "D=1,a=2,re=0.9,cutoff=1.3",
                        "--index",
                        0,
                        "--out",
                        out,
                        "--json")
                .record();
        double tension = 4 * Math.exp(-0.2) * (1 - Math.exp(-0.2));
        double shearWave = 521.4709 * Math.sqrt(tension * (2 - 2 * Math.cos(2 * Math.PI / side)) / 39.948);
        assertThat(numbers(record, "frequencies")[0]).isCloseTo(shearWave, withinPercentage(0.1));
        assertThat(record.has("point")).isFalse();
        assertThat(Xyz.read(out.resolve("points/1.extxyz")).get(0).positions()).isEqualTo(x);
    }

    @ParameterizedTest
    @CsvSource({"1900000,1,lines of", "500000,1,500000 atoms", "1,300000,frames", "100000,1,pairs in range"})
    void whatTheHeapCannotHoldIsRefusedByName(int atoms, int frames, String cause) throws IOException {
        Path file = Files.writeString(
                folder.resolve("big.xyz"), (atoms + "\n\n" + "H 0 0 0\n".repeat(atoms)).repeat(frames));
        Cli run = Cli.finish(Cli.process(
                "-Xmx256m", "check", "--atoms", file, "--potential", "lj", "--set", "cutoff=3", "--no-out"));
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(cause, "the limit");
    }

    @Test
    void aProblemFileHoldsAndBreaksBonds() throws IOException {
        Files.writeString(
                folder.resolve("m.xyz"),
                "3\nProperties=species:S:1:pos:R:3:move_mask:L:3\nAr 0 0 0 T T F\nAr 1.12 0 0 T T F\nAr 0.56 0.97 0 T T F\n");
        Path file = Files.writeString(
                folder.resolve("p.toml"),
                "atoms = 'm.xyz'\npotential = 'lj'\nhold = ['1-2 = 1.2', '2-3=1.1']\nbreak = [[1, 3]]\n");
        // In the plane, the straight chain has one way to bend.
        double line = DoubleStream.of(1.2, 1.1, 2.3)
                .map(r -> 4 * (Math.pow(r, -12) - Math.pow(r, -6)))
                .sum();
        JsonObject saddle = Cli.run("find", file, "--json").records().get(0);
        assertThat(saddle.get("energy").getAsDouble()).isCloseTo(line, within(1e-9));
        // There the distance 1-3 is at its longest, so the mode does not change it.
        assertThat(saddle.get("status").getAsString()).isEqualTo("other-reaction");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
--potential lj --hold 1 | single atom
--potential lj --hold 1-8 | no atom 8
--potential lj --hold 1-2-3=180 | between 0 and 180
--potential lj --hold 1-2 --fix 1-2 | all frozen
--potential lj --hold 1-2 --break 1-2 | cannot change
--potential lj --form 1-2-3 | no bond
--potential lj --form 1-2 --break 2-1 | named twice
--potential lj --form 1-2 --index 0 | no effect
--potential lj --timeout 5 | no effect
--potential lj --command true | keep one
--potential lj:2 | nothing after a colon
--potential eam | eam:FILE
--potential eam:absent.eam | no such file
--potential ipi:31415 | ipi:tcp:PORT
--potential ipi:tcp:70000 | no port
--potential ipi:unix:a/b | no name for a socket
--command true --workdir absent | no folder
""")
    void badOptionsAreNamed(String options, String cause) {
        Cli run = Cli.run("find", "--atoms", Cli.example("lj7.xyz"), List.of(options.split(" ", -1)));
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
    }
}
