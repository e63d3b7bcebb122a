package dev.saddler.formula;

import static java.lang.Math.PI;
import static java.lang.Math.log;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DerivativesTest {
    private static final int SIZE = 4;

    static Stream<Arguments> functions() {
        return Stream.of(
                row("sin(x)*cos(y)+tan(x*y)", (x, y) -> Math.sin(x) * Math.cos(y) + Math.tan(x * y)),
                row("asin(x)*acos(y)+atan(x/y)", (x, y) -> Math.asin(x) * Math.acos(y) + Math.atan(x / y)),
                row("atan2(x,-y)*hypot(x,y)", (x, y) -> Math.atan2(x, -y) * Math.hypot(x, y)),
                row("sinh(x)*cosh(y)+tanh(x-y)", (x, y) -> Math.sinh(x) * Math.cosh(y) + Math.tanh(x - y)),
                row("asinh(-x)*acosh(1+y)", (x, y) -> log(sqrt(x * x + 1) - x) * log(1 + y + sqrt(y * y + 2 * y))),
                row("atanh(x*y)", (x, y) -> log((1 + x * y) / (1 - x * y)) / 2),
                row("exp(x)*expm1(y)+log(x)*log1p(y)", (x, y) -> Math.exp(x) * Math.expm1(y) + log(x) * log(1 + y)),
                row("log10(x)*log2(y)", (x, y) -> log(x) * log(y) / log(10) / log(2)),
                row("sqrt(x)*cbrt(-y)*abs(x-y)", (x, y) -> sqrt(x) * Math.cbrt(-y) * Math.abs(x - y)),
                row("x^y+2^x+y^2.5", (x, y) -> Math.pow(x, y) + Math.pow(2, x) + Math.pow(y, 2.5)),
                row("x^-3*y^7+x^-0.5+1/y", (x, y) -> Math.pow(y, 7) / (x * x * x) + 1 / sqrt(x) + 1 / y),
                row("min(x,y,1)^2*max(x,y)^3", (x, y) -> x * x * y * y * y),
                row("mod(-y,x)^2*floor(5*y)", (x, y) -> 3 * Math.pow(3 * x - y, 2)));
    }

    private static Arguments row(String text, DoubleBinaryOperator expected) {
        return Arguments.of(text, expected);
    }

    @ParameterizedTest
    @MethodSource("functions")
    void everyFunctionAgreesWithDifferences(String text, DoubleBinaryOperator expected) {
        Calculus.assertAgrees(
                Formula.parse(text), x -> expected.applyAsDouble(x[0], x[1]), new double[] {0.3, 0.7}, new double[] {
                    0.8, -0.5
                });
    }

    /** The values are SciPy's. */
    @ParameterizedTest
    @CsvSource({"0.1,0.1124629160182849", "-1,-0.8427007929497148", "3,0.9999779095030014", "7,1"})
    void errorFunction(double x, double expected) {
        Formula erf = Formula.parse("erf(x)");
        assertThat(erf.value(new double[] {x})).isCloseTo(expected, within(2e-15));
        assertThat(Calculus.gradient(erf, x)[0]).isCloseTo(2 / sqrt(PI) * Math.exp(-x * x), within(1e-15));
    }

    @Test
    void rosenbrockHasItsClosedForms() {
        Formula formula = Formula.parse("(1-x)^2+b*(y-x^2)^2", Map.of("b", 100.0));
        assertThat(Calculus.gradient(formula, 2, 3)).containsExactly(802, -200);
        assertThat(Calculus.product(formula, new double[] {2, 3}, 1, 0)).containsExactly(3602, -800);
        assertThat(Calculus.product(formula, new double[] {2, 3}, 0, 1)).containsExactly(-800, 200);
    }

    @ParameterizedTest
    @CsvSource({"x^2,2", "x^2.5,0", "abs(x)^3,0", "'max(x,0)^3',0", "'sum(k=0..2, x^(2*k))',2"})
    void powersAreDifferentiableAtZero(String text, double curvature) {
        Formula formula = Formula.parse(text);
        assertThat(Calculus.gradient(formula, 0)[0]).isCloseTo(0, within(0.0));
        assertThat(Calculus.product(formula, new double[1], 1)[0]).isCloseTo(curvature, within(0.0));
    }

    @Test
    void pointwiseFormsWorkInPlaceOnTheirRangeAlone() {
        Pointwise well = Formula.parse("(phi^2-1)^2/4").pointwise();
        double[] values = {7, 2, 3, 7};
        double[] curvatures = new double[4];
        well.curvatures(values, 1, 3, curvatures);
        assertThat(curvatures).containsExactly(0, 11, 26, 0);
        assertThat(well.valuesAndSlopes(values, 1, 3, values)).isEqualTo(2.25 + 16);
        assertThat(values).containsExactly(7, 6, 24, 7);
    }

    @Property(tries = 200, seed = "1")
    void randomFormulasWithNestedSumsAgreeWithJava(@ForAll long seed) {
        Random random = new Random(seed);
        Term term = term(random, 5, 0);
        Formula formula = Formula.parse(term.text(), Map.of(), List.of("x[0]", "x[1]", "x[2]", "x[3]"));
        Calculus.assertAgrees(
                formula,
                x -> term.at(x, new int[8]),
                random.doubles(SIZE, -1, 1).toArray(),
                random.doubles(SIZE, -1, 1).toArray());
    }

    /** The same function as text and as Java, of the point and the indices of the sums around it. */
    private record Term(String text, ToDoubleBiFunction<double[], int[]> java) {
        double at(double[] x, int[] indices) {
            return java.applyAsDouble(x, indices);
        }
    }

    private static Term term(Random random, int depth, int sums) {
        if (depth == 0) {
            return leaf(random, sums);
        }
        int kind = random.nextInt(8);
        if (kind < 2) {
            return sum(random, term(random, depth - 1, sums + 1), sums);
        }
        Term a = term(random, depth - 1, sums);
        Term b = term(random, random.nextInt(depth), sums);
        return switch (kind) {
            case 2 -> joined("(%s+%s)", a, b, (p, q) -> p + q);
            case 3 -> joined("(-%s-%s)", a, b, (p, q) -> -p - q);
            case 4 -> joined("(%s*%s)", a, b, (p, q) -> p * q);
            case 5 -> joined("(%s/(2+%s^2))", a, b, (p, q) -> p / (2 + q * q));
            case 6 -> joined("(sin(%s)*-%s)", a, b, (p, q) -> Math.sin(p) * -q);
            default -> joined("(exp(-%s^2)-%s)", a, b, (p, q) -> Math.exp(-p * p) - q);
        };
    }

    private static Term joined(String pattern, Term a, Term b, DoubleBinaryOperator operator) {
        return new Term(
                pattern.formatted(a.text(), b.text()), (x, i) -> operator.applyAsDouble(a.at(x, i), b.at(x, i)));
    }

    private static Term sum(Random random, Term body, int level) {
        boolean triangular = level > 0 && random.nextBoolean();
        String first = triangular ? "i" + (level - 1) + "+1" : "0";
        return new Term("(sum(i" + level + "=" + first + "..2," + body.text() + ")/4)", (x, i) -> {
            double total = 0;
            for (i[level] = triangular ? i[level - 1] + 1 : 0; i[level] <= 2; i[level]++) {
                total += body.at(x, i);
            }
            return total / 4;
        });
    }

    private static Term leaf(Random random, int sums) {
        int shift = random.nextInt(SIZE);
        int level = sums == 0 ? 0 : random.nextInt(sums);
        return switch (random.nextInt(sums == 0 ? 3 : 7)) {
            case 0 -> new Term("(" + (shift - 1) + ")", (x, i) -> shift - 1);
            case 1, 2 -> new Term("x[" + shift + "]", (x, i) -> x[shift]);
            case 3 -> new Term("(i" + level + "/2)", (x, i) -> i[level] / 2.0);
            default ->
                new Term("x[(i" + level + "-" + shift + ")%4]", (x, i) -> x[Math.floorMod(i[level] - shift, SIZE)]);
        };
    }
}
