package dev.saddler.atoms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saddler.InvalidInputException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Damaged files are read or refused with a message, and what is read can be written and read again. */
class MutationTest {
    private static final int TRIALS = 1500;
    private static final List<String> INSERTS = List.of(
            "",
            " ",
            "\n",
            "-",
            "\"",
            "=",
            ":",
            "0",
            "-1",
            "1e308",
            "2147483647",
            "99999999999",
            "nan",
            "T",
            "[",
            "\\",
            "#",
            "\0",
            "\u2003",
            "é");

    private static void mutate(String valid, Consumer<String> reader) {
        var random = new SplittableRandom(9);
        int refused = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            var text = new StringBuilder(valid);
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(text.length() + 1);
                text.replace(
                        at,
                        at + random.nextInt(random.nextInt(8) == 0 ? 200 : 3),
                        INSERTS.get(random.nextInt(INSERTS.size())));
            }
            try {
                reader.accept(text.toString());
            } catch (InvalidInputException fault) {
                assertThat(fault.getMessage()).as("%s", text).startsWith("file");
                refused++;
            } catch (RuntimeException crash) {
                throw new AssertionError(text.toString(), crash);
            }
        }
        assertThat(refused).isBetween(TRIALS / 100, TRIALS - TRIALS / 100);
    }

    @Test
    void xyz() {
        mutate(
                XyzTest.EXTENDED,
                text -> Xyz.parse(text, "file")
                        .forEach(frame ->
                                assertSame(Xyz.parse(Xyz.format(frame), "copy").get(0), frame)));
    }

    @Test
    void poscar() {
        mutate(PoscarTest.SLAB, text -> {
            Structure read = Poscar.parse(text, "file");
            assertSame(Poscar.parse(Poscar.format(read), "copy"), read);
        });
    }

    @Test
    void eam() {
        Structure pair = Samples.molecule("Ni Al", 0, 0, 0, 2.5, 0, 0);
        mutate(Samples.table(true, 6), text -> {
            Eam eam = Eam.parse(text, "file");
            if (eam.elements().equals(List.of("Ni", "Al"))) {
                Samples.energy(eam, pair);
            }
        });
    }

    private static void assertSame(Structure copy, Structure original) {
        assertThat(copy.positions()).containsExactly(original.positions());
        assertThat(copy.free()).containsExactly(original.free());
    }
}
