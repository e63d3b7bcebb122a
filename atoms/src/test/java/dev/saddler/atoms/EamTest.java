package dev.saddler.atoms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.InvalidInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EamTest {
    private static double sum(Structure structure, boolean sinclair) {
        double energy = 0;
        for (int i = 0; i < structure.size(); i++) {
            int kind = structure.symbol(i).equals("Al") ? 1 : 0;
            double density = 0;
            for (int j = 0; j < structure.size(); j++) {
                int other = structure.symbol(j).equals("Al") ? 1 : 0;
                for (double r : Samples.distances(structure, i, j, Samples.CUTOFF)) {
                    density += Samples.density(other, sinclair ? kind : 0, r);
                    energy += Samples.pair(kind, other, r) / 2;
                }
            }
            energy += Samples.embedding(kind, density);
        }
        return energy;
    }

    @ParameterizedTest
    @CsvSource({"TTT,false", "TTT,true", "TFT,true", "FFF,false"})
    void followsTheFunctionsBehindItsTables(String periodic, boolean sinclair) {
        Eam eam = Eam.parse(Samples.table(sinclair), "table");
        Structure structure = Samples.alloy(periodic, 4);
        assertThat(eam.elements()).containsExactly("Ni", "Al");
        assertThat(Samples.energy(eam, structure)).isCloseTo(sum(structure, sinclair), within(1e-6));
        Samples.assertDerivatives(eam, structure);
    }

    @Test
    void theEmbeddingGoesOnStraightBeyondItsTable() {
        // F(ρ) = −ρ up to 4, and each atom gives the other a density of 10 − r.
        String table = "\n\n\n1 Cu\n5 1 5 1 4\n29 63.5\n0 -1 -2 -3 -4\n10 9 8 7 6\n0 0 0 0 0\n";
        assertThat(Samples.energy(Eam.parse(table, "table"), Samples.molecule("Cu Cu", 0, 0, 0, 2.5, 0, 0)))
                .isCloseTo(-15, within(1e-12));
    }

    @Test
    void readsOtherSpellingsAlike(@TempDir Path folder) throws IOException {
        String clean = Samples.table(true, 30);
        Structure structure = Samples.alloy("TTT", 4);
        double energy = Samples.energy(Eam.parse(clean, "table"), structure);
        for (String text : List.of(
                clean.replace("\n", "\r\n\r\n"),
                clean.replace(' ', '\t').replace('-', '\u2212'),
                clean.replace('E', 'D'),
                clean.toUpperCase(Locale.ROOT),
                "# a remark\n" + clean + "end\n")) {
            Path file = Files.writeString(folder.resolve("table"), text, StandardCharsets.UTF_16);
            assertThat(Samples.energy(Eam.read(file), structure)).isEqualTo(energy);
        }
    }

    @Test
    void namesWhatIsWrong() {
        String clean = Samples.table(false, 30);
        Map.of(
                        clean.substring(0, clean.length() - 200),
                        "ends within the pair functions",
                        clean + "1 2 3\n",
                        "values go on",
                        clean.replace("2 Ni Al", "3 Ni Al"),
                        "declares 3 elements",
                        clean.replace("\n30 ", "\n29 "),
                        "atomic number and mass of Al",
                        clean.replace("\n30 ", "\n2000000000 "),
                        "from 5 to 1000000",
                        clean.replace('.', ','),
                        "decimal point",
                        "3\n\nH 0 0 0\n",
                        "no EAM table")
                .forEach((text, cause) -> assertThatThrownBy(() -> Eam.parse(text, "my.eam"))
                        .isInstanceOf(InvalidInputException.class)
                        .hasMessageContainingAll("my.eam", cause));
        assertThatThrownBy(() -> Eam.parse(clean, "table").bind(Samples.molecule("Ni Cu", 0, 0, 0, 2, 0, 0)))
                .hasMessageContainingAll("atom 2", "Cu", "Ni, Al");
    }
}
