package dev.saddler.atoms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.InvalidInputException;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PoscarTest {
    static final String SLAB = """
a slab
2.0
2 0 0
1 2 0
0 0 5
Pt_pv O Pt
1 1 1
Selective dynamics
Direct
0 0 0 F F F
0.5 0.5 0.25 T T F ! on top
0.25 0 0.5 F F T

0 0 0
""";
    private static final double[] POSITIONS = {0, 0, 0, 3, 2, 2.5, 1, 0, 5};

    @Test
    void readsAndWritesSelectiveDynamics() {
        Structure read = Poscar.parse(SLAB, "POSCAR");
        for (Structure structure : List.of(read, Poscar.parse(Poscar.format(read), "copy"))) {
            assertThat(structure.positions()).containsExactly(POSITIONS);
            assertThat(IntStream.range(0, 3).mapToObj(structure::symbol)).containsExactly("Pt", "O", "Pt");
            assertThat(structure.cell().orElseThrow().vector(1)).containsExactly(2, 4, 0);
            assertThat(structure.free()).containsExactly(false, false, false, true, true, false, false, false, true);
            assertThat(structure.info()).containsEntry("comment", "a slab");
        }
    }

    @Test
    void readsEveryFormOfTheHead() {
        String cartesian = SLAB.replace("Direct", "kartesian")
                .replace("0.5 0.5 0.25", "1.5 1 1.25")
                .replace("0.25 0 0.5", "0.5 0 2.5");
        for (String text : List.of(
                cartesian,
                SLAB.replace("\n2.0\n", "\n-160\n"),
                SLAB.replace("\n2.0\n", "\n2 2 2\n"),
                SLAB.replace("a slab", ""),
                SLAB.replace("a slab", "3"),
                SLAB.replace("Pt_pv O Pt\n", "").replace("a slab", "Pt O Pt"),
                "\n" + SLAB.replace("\n", "\r\n\r\n").toLowerCase(Locale.ROOT))) {
            assertThat(Poscar.recognises(text)).as(text).isTrue();
            assertThat(Poscar.parse(text, "POSCAR").positions()).as(text).containsExactly(POSITIONS, within(1e-12));
        }
    }

    @Test
    void flagsFollowTheCellsVectors() {
        Structure turned = Poscar.parse(SLAB.replace("2 0 0\n1 2 0\n0 0 5", "0 2 0\n0 1 2\n5 0 0"), "POSCAR");
        assertThat(turned.free()).endsWith(false, true, true, true, false, false);
        assertThat(Poscar.format(turned)).contains(" T T F\n").endsWith(" F F T\n");
    }

    @Test
    void xyzIsNotTakenForIt() {
        assertThat(Poscar.recognises(XyzTest.EXTENDED)).isFalse();
        assertThat(Poscar.recognises("3\n1.0\n8 0 0 0\n1 1 0 0\n1 0 1 0\n")).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
T T F | F T F | line 11: the atom is free only along cell vectors that are skew
F F F | F F | line 10: the atom lacks its flags
1 1 1 | 1 1 50 | does not hold 50 atoms
1 1 1 | 1 1 2000000000 | limit of 2000000
1 1 1 | 1 2 | no matching line of elements
Direct | '' | expected Direct or Cartesian
2.0 | 2,0 | write a decimal point
0 0 5 | 3 2 0 | dependent
""")
    void namesTheLineAndTheCause(String old, String wrong, String cause) {
        assertThatThrownBy(() -> Poscar.parse(SLAB.replace(old, wrong), "POSCAR"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("POSCAR, line", cause);
    }
}
