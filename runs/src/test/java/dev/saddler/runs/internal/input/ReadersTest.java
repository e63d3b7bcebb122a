package dev.saddler.runs.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.saddler.InvalidInputException;
import dev.saddler.internal.text.Text;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** CSV and problem files as people save them. */
class ReadersTest {
    private static final List<String> XY = List.of("x", "y");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.5,-1.25\n2,3e-1\n",
                "x,y\r\n0.5, -1.25\r\n\r\n2, 0.3",
                "Starts, run 3\n\nX;Y\n0,5;-1,25\n;\n2;0,3\n",
                "y\tx\n-1,25\t0,5\n0,3\t2\n",
                "# x y\n0.5  \u22121.25\n# more\n2 3.0D-01\n",
                "\"x\",\"y\"\n\"0,5\",\"-1,25\"\n\"2\",\"0,3\"\n",
                "sep=;\nname;y;x\na;-1.25;0.5\nb;0.3;2\n",
                ",x,y\n0,0.5,-1.25\n1,2,0.3\n",
                "0.5,-1.25,\n2,0.3,\n"
            })
    void everySpellingGivesTheSameStarts(String text) {
        for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16, StandardCharsets.UTF_16LE)) {
            assertThat(Csv.read(Text.decode(text.getBytes(charset)), "s.csv", XY))
                    .containsExactly(new double[] {0.5, -1.25}, new double[] {2, 0.3});
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0,5,1,25 | line 1: the row has 4 values",
                "0.5,1.2x/1,2 | line 1: in column 2",
                "1,2/3 | line",
                "1,2/x,y/3,4 | line 2",
                "x,y | no row of numbers",
                "nan,1 | not a finite number",
                "#REF!,1/1,2 | line 1: in column 1",
                "1,2/#NAME?,1/3,4 | line 2: in column 1"
            })
    void whatIsAmbiguousIsRefusedAtItsLine(String text, String message) {
        assertThatThrownBy(() -> Csv.read(text.replace('/', '\n'), "s.csv", XY))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Property(seed = "1", tries = 300)
    void anyTextSurvivesAProblemFile(@ForAll String text) {
        String whole = new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8);
        String file = Text.decode(ProblemFile.format(Map.of(Key.COMMAND, whole)).getBytes(StandardCharsets.UTF_8));
        assertThat(ProblemFile.parse(file, "p.toml", Path.of("")).texts())
                .containsExactly(Map.entry(Key.COMMAND, whole));
    }

    @Property(seed = "2", tries = 500)
    void damagedInputIsReadOrRefused(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        Map<String, Consumer<String>> readers = Map.of(
                "title\nx;y\n0,5;\"1\"\n2;3\n", text -> Csv.read(text, "s.csv", XY),
                "1 2 3\n4 5 6\n", text -> Csv.read(text, "s.csv", List.of()),
                "formula = 'x^2'\nstart = [[1, 2.5], [3, 4]]\n[set]\na = 1\n",
                        text -> ProblemFile.parse(text, "p.toml", Path.of("")),
                "a=1,b = 2e3", Lists::parameters,
                "[1, -2.5]", Lists::numbers,
                "1-2-3", text -> Lists.atoms(text, 5));
        for (String valid : new TreeSet<>(readers.keySet())) {
            var text = new StringBuilder(valid);
            for (int edit = random.nextInt(1, 4); edit > 0; edit--) {
                int at = random.nextInt(text.length());
                text.replace(
                        at,
                        at + random.nextInt(2),
                        random.nextInt(4) == 0 ? "" : "" + ",;\"'\n\t #=-[].e9\\".charAt(random.nextInt(16)));
            }
            try {
                readers.get(valid).accept(text.toString());
            } catch (InvalidInputException refusal) {
                assertThat(refusal.getMessage()).containsAnyOf("; ", "?");
            }
        }
    }
}
