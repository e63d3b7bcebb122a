package dev.saddler.atoms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.internal.Column;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class XyzTest {
    static final String EXTENDED = """
2
Lattice="4 0 0 1 5 0 0 0 6" Properties=tags:I:1:pos:R:3:species:S:1:move_mask:L:3 name="a \\"b\\"" charge=-1 multiplicity=2 T=300 pbc="T T F"
7 0.1 -0.2 1e-3 Cl T F T
8 1.5 0.30000000000000004 2 H F F F
""";

    @Test
    void readsColumnsInAnyOrderAndKeepsWhatItDoesNotUse() {
        Structure read = Xyz.parse(EXTENDED, "file").get(0);
        for (Structure structure :
                List.of(read, Xyz.parse(Xyz.format(read), "copy").get(0))) {
            assertThat(structure.positions()).containsExactly(0.1, -0.2, 1e-3, 1.5, 0.1 + 0.2, 2);
            assertThat(structure.atomicNumber(0)).isEqualTo(17);
            assertThat(structure.free()).containsExactly(true, false, true, false, false, false);
            assertThat(structure.cell().orElseThrow().vector(1)).containsExactly(1, 5, 0);
            assertThat(structure.cell().orElseThrow().periodic(2)).isFalse();
            assertThat(structure.name()).hasValue("a \"b\"");
            assertThat(structure.charge()).hasValue(-1);
            assertThat(structure.multiplicity()).hasValue(2);
            assertThat(structure.info()).isEqualTo(Map.of("T", "300"));
            assertThat(structure.columns()).containsExactly(new Column("tags", "I", 1, List.of("7", "8")));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2\n\nCl 0 0 -0.001\nH 1 0 0",
                "\uFEFF2\r\nfree text, it's\r\nCL\t0\t0\t\u22120.001\r\nh\t1\t0\t0\r\n\r\n",
                "\n 2 \n\n17 0 0 -1.0D-03 0.5\n\n1 1. 0 0 0.5\n",
                "2\n\nCl1 0 0 -1e-3\nH2 +1 0 0 # light"
            })
    void readsFilesAsPeopleSaveThem(String text, @TempDir Path folder) throws IOException {
        for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16)) {
            Structure structure = Xyz.read(Files.writeString(folder.resolve("m.xyz"), text, charset))
                    .get(0);
            assertThat(List.of(structure.symbol(0), structure.symbol(1))).containsExactly("Cl", "H");
            assertThat(structure.positions()).containsExactly(0, 0, -0.001, 1, 0, 0);
        }
    }

    @Test
    void aLatticeWithoutPbcIsPeriodicAndEachFrameHasItsOwn() {
        List<Structure> frames = Xyz.parse("1\nLattice=\"3 0 0 0 3 0 0 0 3\"\nCu 0 0 0\n1\n\nAr 0 0 0\n", "file");
        assertThat(frames.get(0).cell().orElseThrow().periodic(2)).isTrue();
        assertThat(frames.get(1).cell()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
3;;H 0 0 0;H 1 0 0 | line 1: the frame declares 3 atoms
1;;H 0 0 0;H 1 0 0 | line 4: expected the number of atoms
1;;H 0 0 | line 3: the atom has 3 values
1;;H 0,5 0 0 | write a decimal point
1;;H nan 0 0 | not a finite number
1;Lattice="1 0 0";H 0 0 0 | line 2: the cell has 3 numbers
1;pbc="T T T";H 0 0 0 | no Lattice
1;Properties=species:S:1;H | lacks the atoms or their positions
1;charge=0.5;H 0 0 0 | charge
900000000;;H 0 0 0 | limit of 2000000
""")
    void namesTheLineAndTheCause(String text, String cause) {
        assertThatThrownBy(() -> Xyz.parse(text.replace(';', '\n'), "m.xyz"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("m.xyz", cause);
    }
}
