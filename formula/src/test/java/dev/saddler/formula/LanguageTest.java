package dev.saddler.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.InvalidInputException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LanguageTest {
    private static final List<String> VALID = List.of(
            "3*exp(-x^2)*(np.cos(y)-1.5e-1)**2 + atan2(x, y)/pi",
            "sum(i=1..4, sum(j=i+1..5, (x[i]-x[mod(j,5)])^2)) + x[0]",
            "sum([x[i]*x[2*j] for i in range(3) for j in range(i, 4)])");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -2^2 | -4
            2^3^2 | 512
            2^-1 | 0.5
            8/4/2-1-1 | -1
            -7 % 3 | 2
            2**3*np.sqrt(4) | 16
            math.log(math.e)+numpy.cos(np.pi) | 0
            np.arctan2(0, 1)+np.power(2, 3)+np.square(3)+np.maximum(1, 2) | 19
            1.5D+1+.5+2.+1E−1 | 17.6
            3²−2×4÷2⁻¹ | -7
            sum(i=1..4, i^2) | 30
            sum(i, 1, 4, i) | 10
            sum(i=3..2, i) | 0
            sum(i for i in range(4)) | 6
            sum([i*j for i in range(1, 4) for j in range(i)]) | 11
            sum(sum(j for j in range(i+1)) for i in range(4)) | 10
            """)
    void constantsHaveTheValuesThatPythonGives(String text, double expected) {
        assertThat(Formula.parse(text).value(new double[0])).isCloseTo(expected, within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(strings = {"de-DE", "tr-TR"})
    void pastedTextReadsTheSameInEveryLocale(String tag) {
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(tag));
        try {
            assertThat(Formula.parse("\uFEFF1.5 *\u00A0sin(Math.PI/2)\r\n\t+ x").value(new double[] {1}))
                    .isEqualTo(2.5);
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void variablesStandInNaturalOrderUnlessListed() {
        assertThat(Formula.parse("x10+y+x2+a*x1", Map.of("a", 1.0)).variables())
                .containsExactly("x1", "x2", "x10", "y");
        Formula listed = Formula.parse("sum(i=1..2, i*x[2*i])+5*y", Map.of(), List.of("y", "x", "z"));
        assertThat(listed.variables()).containsExactly("y", "x[2]", "x[4]", "z");
        assertThat(Calculus.gradient(listed, 0, 0, 0, 0)).containsExactly(5, 1, 2, 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            x^2+ | 5 | found the end of the formula
            (x+(y) | 1 | never closed
            x+y) | 4 | closes nothing
            2x | 2 | write 2*x
            1+sine(x) | 3 | did you mean 'sin'
            1,5*x | 2 | 1.5
            V=x^2 | 2 | right-hand side
            x+{y} | 3 | group with
            x+atan2(x) | 3 | two arguments
            x/(1-1) | 2 | divides by zero
            x+log(-1) | 3 | NaN
            x+1e999 | 3 | too large
            sum(i=1..n, x[i]) | 10 | needs a value
            sum(i=0..3, x[i-1]) | 13 | indices start at 0
            sum(i=1..3, x[i/2]) | 16 | whole numbers
            sum(i=1..3, x[i])+i | 19 | outside
            sum(x[i] for i in y) | 10 | over a range
            sum(x[i] for i in range(0,4,2)) | 28 | no step
            x[1][2] | 4 | one index
            """)
    void errorsPointAtTheColumn(String text, int column, String cause) {
        assertThatThrownBy(() -> Formula.parse(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("formula, column " + column + ": ")
                .hasMessageContaining(cause)
                .hasMessageEndingWith("\n  " + text + "\n  " + " ".repeat(column - 1) + "^");
    }

    @Test
    void argumentsThatDisagreeWithTheTextAreRefused() {
        assertThatThrownBy(() -> Formula.parse("x", Map.of("a", 1.0)))
                .hasMessageContaining("never uses the parameter 'a'");
        assertThatThrownBy(() -> Formula.parse("x+y", Map.of(), List.of("x"))).hasMessageContaining("'y' is not among");
        assertThatThrownBy(() -> Formula.parse("x+y").value(new double[3])).hasMessageContaining("length 3");
        assertThatThrownBy(() -> Formula.parse("x+y").pointwise()).hasMessageContaining("one variable");
        assertThatThrownBy(() -> Formula.parse("x\n+*y")).hasMessageContaining("line 2, column 2");
    }

    /** Whatever is not refused must compile: the JVM's verifier and bounds checks judge the code. */
    @Property(tries = 3000, seed = "1")
    void mutatedTextIsCompiledOrRefusedWithAPlace(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(VALID.get(random.nextInt(VALID.size())));
        String alphabet = "()[],.=+-*/^% 0129eijxy\n²−\uD83D\0";
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            String inserted =
                    random.nextBoolean() ? "" : String.valueOf(alphabet.charAt(random.nextInt(alphabet.length())));
            text.replace(at, at + random.nextInt(3), inserted);
        }
        Formula formula;
        try {
            formula = Formula.parse(text.toString());
        } catch (InvalidInputException refusal) {
            assertThat(refusal).hasMessageContaining("column ").hasMessageEndingWith("^");
            return;
        }
        double[] x = random.doubles(formula.dimension()).toArray();
        assertThat(formula.problem().energy().evaluate(x, new double[x.length]))
                .isEqualTo(Double.valueOf(formula.value(x)));
        assertThat(Calculus.product(formula, x, x)).hasSameSizeAs(x);
    }
}
