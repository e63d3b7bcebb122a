package dev.saddler.atoms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.internal.algebra.Vectors;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as other programs write them, with the values that their manuals define. */
class StructureFilesTest {
    private static final double BOHR = 0.529177210903;
    private static final String WATER = "O 0 0 0\nH 0.76 0.59 0\nH -0.76 0.59 0\n";
    private static final double[] POSITIONS = {0, 0, 0, 0.76, 0.59, 0, -0.76, 0.59, 0};

    private static Structure one(String text) {
        List<Structure> frames = StructureFiles.parse(text, "m");
        assertThat(frames).hasSize(1);
        return frames.get(0);
    }

    private static void assertState(Structure structure, int charge, int multiplicity) {
        assertThat(structure.charge().orElse(0)).isEqualTo(charge);
        assertThat(structure.multiplicity().orElse(0)).isEqualTo(multiplicity);
    }

    private static void assertRefused(String text, String... words) {
        assertThatThrownBy(() -> StructureFiles.parse(text, "m"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            charge: -1                                  | -1 | 0
            Charge = +1, Multiplicity = 2.              |  1 | 2
            charge 1 mult 2                             |  1 | 2
            mult=3                                      |  0 | 3
            chrg=2 uhf=2                                |  2 | 3
            -1 2                                        | -1 | 2
            -1 1                                        |  0 | 0
            spin=2                                      |  0 | 3
            charge=1 spin=2                             |  1 | 2
            Properties=species:S:1:pos:R:3 total_charge=1 spin=1 | 1 | 2
            Properties=species:S:1:pos:R:3 name="charge 1" | 0 | 0
            frame 1 2 of the scan                       |  0 | 0
            discharge: 2, charge 0.35 on O              |  0 | 0
            lattice = fcc, from the "old" run           |  0 | 0
            properties = see the paper, Table 2         |  0 | 0
            E = -76.4 a.u., pbc = none (gas phase)      |  0 | 0
            """)
    void theStateIsReadFromTheCommentAndSurvivesWriting(String comment, int charge, int multiplicity) {
        Structure water = one("3\n" + comment + "\n" + WATER);
        assertState(water, charge, multiplicity);
        assertState(one(Xyz.format(water)), charge, multiplicity);
        assertThat(water.positions()).containsExactly(POSITIONS);
        assertThat(water.cell()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "O 8.0 0 0 0;H 1.0 0.76 0.59 0;H 1.0 -0.76 0.59 0",
                "1 O 0 0 0;2 H 0.76 0.59 0;3 H -0.76 0.59 0",
                "1 8 0 0 0;2 1 0.76 0.59 0;3 1 -0.76 0.59 0",
                "O 1 0 0 0;H 2 0.76 0.59 0;H 3 -0.76 0.59 0",
                "O 0 0 0 -0.8;H 0.76 0.59 0 0.4;H -0.76 0.59 0 0.4"
            })
    void aFifthColumnIsNoCoordinate(String rows) {
        Structure water = one("3\n\n" + rows.replace(';', '\n'));
        assertThat(water.positions()).containsExactly(POSITIONS);
        assertThat(water.symbol(0) + water.symbol(2)).isEqualTo("OH");
    }

    @ParameterizedTest
    @CsvSource({"D,2.0141", "2H,2.0141", "H(Iso=2),2.0141", "T,3.01605", "H(Iso=2.5),2.5"})
    void isotopesKeepTheirMasses(String label, double mass) {
        Structure water = one(Xyz.format(one("3\n\n" + WATER.replace("H 0.76", label + " 0.76"))));
        assertThat(water.atomicNumber(1)).isEqualTo(1);
        assertThat(water.masses()).containsExactly(new double[] {15.999, mass, 1.008}, within(1e-4));
    }

    @Test
    void unitsAndCellsInTheComment() {
        String cell = "# CELL(abcABC): 10 10 20 90 90 120 Step: 0 Bead: 0 ";
        Structure atom = one("1\n" + cell + "positions{atomic_unit} cell{angstrom}\nH 1 2 3");
        assertThat(atom.positions()).containsExactly(new double[] {BOHR, 2 * BOHR, 3 * BOHR}, within(1e-12));
        assertThat(atom.cell().orElseThrow().vector(1))
                .containsExactly(new double[] {-5, Math.sqrt(75), 0}, within(1e-12));
        assertThat(one(Xyz.format(atom)).positions()).containsExactly(atom.positions());
        assertThat(one("1\nunits: Bohr\nH 1 0 0").positions()[0]).isEqualTo(BOHR);
        assertRefused("1\n" + cell + "\nH 1 2 3", "line 2", "i-PI", "Bohr");
    }

    @Test
    void framesOfOrcaAndVasp() {
        assertThat(StructureFiles.parse("3\n\n" + WATER + ">\n3\n\n" + WATER, "m"))
                .hasSize(2);
        String header = "run\n1\n%d 0 0\n0 4 0\n0 0 4\nCu\n1\n";
        String frame = "Direct configuration=     1\n0.5 0 0.25\n";
        List<Structure> frames =
                StructureFiles.parse(header.formatted(4) + frame + frame + header.formatted(6) + frame, "m");
        assertThat(frames.stream().map(structure -> structure.positions()[0])).containsExactly(2.0, 2.0, 3.0);
    }

    @Test
    void aPoscarKeepsItsGroupsAndMayWrapThem() {
        String cell = "alloy\n1\n30 0 0\n0 4 0\n0 0 4\n";
        Structure three =
                one(cell + "Cu Cu_pv Ni\n1 1 1\nSelective\nCart\n0 0 0 .F. .F. .F.\n2 0 0 .T. .T. .T.\n4 0 0 T T T");
        assertThat(three.free()).startsWith(false, false, false, true);
        assertThat(Poscar.format(one(Xyz.format(three)))).contains("\nCu Cu_pv Ni\n1 1 1\n");
        Structure many =
                one(cell + "Cu Ni ".repeat(10) + "\nAl\n" + "1 ".repeat(20) + "\n2\nDirect\n" + "0 0 0\n".repeat(22));
        assertThat(many.symbol(19) + many.symbol(21)).isEqualTo("NiAl");
        assertThat(one("1\nProperties=species:S:1:pos:R:3:selective_dynamics:L:3\nH 0 0 0 F T F")
                        .free())
                .containsExactly(false, true, false);
    }

    @Test
    void gaussianInputs() {
        Structure water = one("""
                %chk=w.chk
                #p b3lyp/6-31g(d)
                opt

                1 2

                1,2
                O(Fragment=1) -1 0 0 0 H ! frozen
                H-HW-0.4 0 0.76 0.59 0 L
                H(Iso=2, Spin=2),-0.76,0.59,0

                B 1 2 F
                """);
        assertState(water, 1, 2);
        assertThat(water.positions()).containsExactly(POSITIONS);
        assertThat(water.free()).startsWith(false, false, false, true);
        assertThat(water.masses()[2]).isCloseTo(2.0141, within(1e-4));
        Structure wire = one("# hf units=au\n\nt\n\n0 1\nHe 1.0 0.0 0.0\nTv 4.0 0.0 0.0\n");
        assertThat(wire.positions()[0]).isEqualTo(BOHR);
        assertThat(wire.cell().orElseThrow().vector(0)).containsExactly(4 * BOHR, 0, 0);
        assertThat(StructureFiles.parse("# opt=qst2\n\na\n\n0 1\n" + WATER + "\nb\n\n0 1\n" + WATER, "m"))
                .hasSize(2);
        assertRefused("%chk=a\n# hf geom=allcheck\n\n", "Gaussian", "checkpoint");
        assertRefused("# hf\n\nt\n\n0 1\nO 0.0 0.0 0.0\n\nH 1.0 0.0 0.0\n", "line 8", "blank line");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# hf\n\nt\n\n0 1\nH\nO 1 r\nO2 2 1.45 1 100.\nH O2 r 2 100. 1 -d\nVariables:\nr = 0.97\nd -115.0\n",
                "! HF\n* gzmt 0 1\nH\nO 1 0.97\nO 2 1.45 1 100\nH 3 0.97 2 100 1 115\n*",
                "! HF\n*int 0 1\nH 0 0 0 0 0 0\nO 1 0 0 0.97 0 0\nO 2 1 0 1.45 100 0\nH 3 2 1 0.97 100 115\n*"
            })
    void zMatricesHaveTheSignOfIupac(String text) {
        double[] x = one(text).positions();
        double[] first = Vectors3.between(x, 0, 1);
        double[] axis = Vectors3.between(x, 1, 2);
        double[] last = Vectors3.between(x, 2, 3);
        assertThat(Vectors.norm(axis)).isCloseTo(1.45, within(1e-12));
        assertThat(-Vectors.dot(axis, last)).isCloseTo(1.45 * 0.97 * Math.cos(Math.toRadians(100)), within(1e-12));
        double[] normal = Vectors3.cross(axis, last);
        double dihedral =
                Math.atan2(1.45 * Vectors.dot(first, normal), Vectors.dot(Vectors3.cross(first, axis), normal));
        assertThat(Math.toDegrees(dihedral)).isCloseTo(115, within(1e-9));
    }

    @Test
    void orcaInputs() {
        Structure water = one(
                "# first\n! HF\n%geom\n maxiter 9\nend\n*xyz -1 2\nO(1) 0$ 0 0 # here\nDA 1 1 1\nH 0.76 0.59 0 M = 2.014\nH -0.76 0.59 0 *");
        assertState(water, -1, 2);
        assertThat(water.positions()).containsExactly(POSITIONS);
        assertThat(water.free()).startsWith(false, true, true);
        assertThat(water.masses()[1]).isEqualTo(2.014);
        assertThat(one("! HF Bohrs\n* xyz 0 1\nHe 1 0 0\n*").positions()[0]).isEqualTo(BOHR);
        assertRefused("! HF\n* xyzfile 1 2 start.xyz\n", "start.xyz", "--charge 1 --multiplicity 2");
        assertRefused("! HF\n* xyz 0 1\nHe: 1 0 0\n*", "line 3", "ghost");
    }

    @Test
    void molFiles() {
        String old = """
                ion
                  program           3D

                  2  1  0  0  0  0  0  0  0  0999 V2000
                -1000.5000-1000.0000    0.0000 O   0  3  0  0
                -1000.5000-1001.0000    0.0000 H   0  0  0  0
                  1  2  1  0
                %sM  END
                >  <note>
                anything
                $$$$
                """;
        List<Structure> ions =
                StructureFiles.parse(old.formatted("") + old.formatted("M  RAD  1   1   2\nM  ISO  1   2   2\n"), "m");
        assertState(ions.get(0), 1, 0);
        assertState(ions.get(1), 0, 2);
        assertThat(ions.get(1).name()).hasValue("ion");
        assertThat(ions.get(1).positions()).startsWith(-1000.5, -1000, 0);
        assertThat(ions.get(1).masses()[1]).isCloseTo(2.0141, within(1e-4));
        Structure anion = one("""

                  program

                  0  0  0     0  0            999 V3000
                M  V30 BEGIN CTAB
                M  V30 COUNTS 1 0 0 0 0
                M  V30 BEGIN ATOM
                M  V30 1 Cl 1.5 0 2 0 -
                M  V30 CHG=-1
                M  V30 END ATOM
                M  V30 END CTAB
                M  END
                """);
        assertState(anion, -1, 0);
        assertThat(anion.positions()).containsExactly(1.5, 0, 2);
        assertRefused(old.formatted("").replace("3D", "2D"), "2D");
        assertRefused(old.formatted("").replace(" H ", " C "), "hydrogens");
    }

    @Test
    void turbomoleFiles() {
        Structure ion = one("$coord\n0 0 0 o f\n1.8 0 0 h f z\n$eht charge=-1 unpaired=2\n$end");
        assertState(ion, -1, 3);
        assertThat(ion.positions()[3]).isEqualTo(1.8 * BOHR);
        assertThat(ion.free()).containsExactly(false, false, false, true, true, false);
        Structure crystal = one("$periodic 3\n$cell angs\n4 5 6 90 90 90\n$coord frac\n0.5 0.2 0.5 ar\n$end");
        assertThat(crystal.positions()).containsExactly(new double[] {2, 1, 3}, within(1e-12));
        Cell slab = one("$coord angs\n0 0 0 c\n$periodic 2\n$lattice\n4 0\n1 4\n$end")
                .cell()
                .orElseThrow();
        assertThat(slab.vector(1)).containsExactly(BOHR, 4 * BOHR, 0);
        assertThat(slab.periodic(2)).isFalse();
    }
}
