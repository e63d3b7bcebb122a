package dev.saddler.atoms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.saddler.internal.text.Text;
import dev.saddler.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Energies and forces beside those of LAMMPS itself, in a triclinic cell shorter than twice the cutoff. */
class LammpsTest {
    private static final Path TABLES = Path.of("/usr/share/lammps/potentials");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "eam/alloy,NiAlH_jea.eam.alloy,Ni,Al",
        "eam/fs,NiAlH_jea.eam.fs,H,Ni",
        "eam/fs,CuZr_mm.eam.fs,Zr,Cu",
        "eam/he,PdHHe.eam.he,Pd,He"
    })
    void severalElements(String style, String file, String first, String second) throws Exception {
        Path table = Needs.file(TABLES.resolve(file));
        compare(
                Eam.read(table),
                first,
                second,
                "pair_style " + style + "\npair_coeff * * " + table + " " + first + " " + second);
    }

    @Test
    void theOneElementFormat() throws Exception {
        Path table = Needs.file(TABLES.resolve("Cu_u3.eam"));
        compare(Eam.read(table), "Cu", "Cu", "pair_style eam\npair_coeff * * " + table);
    }

    @Test
    void aDensityBeyondAOneElementTable() throws Exception {
        // A twentieth of the table's step of density puts every atom beyond its end.
        String text = Files.readString(Needs.file(TABLES.resolve("Cu_u3.eam")));
        Path table = Files.writeString(folder.resolve("short.eam"), text.replace("5.0100200400801306e-04", "2.5e-05"));
        compare(Eam.read(table), "Cu", "Cu", "pair_style eam\npair_coeff * * " + table);
    }

    @Test
    void pairPotentials() throws Exception {
        compare(
                Potential.morse(0.7, 1.6, 2.9, 7),
                "Pt",
                "Pt",
                "pair_style morse 7\npair_coeff * * 0.7 1.6 2.9\npair_modify shift yes");
        compare(
                Potential.lennardJones(0.3, 2.3, 7),
                "Ar",
                "Ar",
                "pair_style lj/cut 7\npair_coeff * * 0.3 2.3\npair_modify shift yes");
    }

    @Test
    void readsEveryTableThatComesWithIt() throws IOException {
        try (Stream<Path> files = Files.list(Needs.file(TABLES))) {
            List<Path> tables = files.filter(file -> file.toString().matches(".*\\.eam(\\.alloy|\\.fs)?"))
                    .toList();
            assertThat(tables).hasSizeGreaterThan(20);
            for (Path table : tables) {
                assertThat(Eam.read(table).elements())
                        .as("%s", table)
                        .allMatch(name -> Elements.atomicNumber(name) > 0);
            }
        }
    }

    private void compare(Potential potential, String first, String second, String style) throws Exception {
        Structure model = Samples.alloy("TTT", 5);
        double[] x = model.positions();
        List<String> symbols = new ArrayList<>();
        var data = new StringBuilder(
                "\n\n8 atoms\n2 atom types\n0 5.6 xlo xhi\n0 5.2 ylo yhi\n0 5.4 zlo zhi\n1.7 -1.1 1.4 xy xz yz\n\nAtoms\n\n");
        for (int atom = 0; atom < 8; atom++) {
            boolean one = model.symbol(atom).equals("Al");
            symbols.add(one ? first : second);
            data.append(atom + 1)
                    .append(one ? " 1 " : " 2 ")
                    .append(x[3 * atom] + " " + x[3 * atom + 1] + " " + x[3 * atom + 2] + "\n");
        }
        Files.writeString(folder.resolve("data"), data);
        Files.writeString(folder.resolve("in"), "units metal\nread_data data\nmass * 1\n" + style + """

thermo_style custom pe pxx
run 0
print "$(pe:%.15g)" file energy
print "$(pxx:%.15g) $(pyy:%.15g) $(pzz:%.15g) $(pyz:%.15g) $(pxz:%.15g) $(pxy:%.15g)" file pressure
write_dump all custom forces fx fy fz modify sort id format float %.15g
""");
        Process lammps = new ProcessBuilder(Needs.program("lmp").toString(), "-in", "in", "-screen", "none")
                .directory(folder.toFile())
                .start();
        assertThat(lammps.waitFor())
                .as(Files.readString(folder.resolve("log.lammps")))
                .isZero();
        double[] expected = Files.readAllLines(folder.resolve("forces")).stream()
                .skip(9)
                .flatMap(line -> Text.words(line).stream())
                .mapToDouble(word -> -Double.parseDouble(word))
                .toArray();
        double[] gradient = new double[x.length];
        double energy = potential
                .bind(Structure.of(symbols, x).withCell(model.cell().orElseThrow()))
                .evaluate(x, gradient);
        assertThat(energy).isCloseTo(Double.parseDouble(Files.readString(folder.resolve("energy"))), within(1e-9));
        assertThat(gradient).containsExactly(expected, within(1e-9));
        FreeCell free =
                FreeCell.of(Structure.of(symbols, x).withCell(model.cell().orElseThrow()), potential, 0);
        double enthalpy = free.problem().energy().evaluate(free.start(), free.start());
        double[] stress = free.stress(free.start(), enthalpy).orElseThrow();
        List<String> bars = Text.words(Files.readString(folder.resolve("pressure")));
        for (int k = 0; k < 6; k++) {
            assertThat(stress[k]).isCloseTo(-Double.parseDouble(bars.get(k)) / 1e4, withinPercentage(1e-4));
        }
    }
}
