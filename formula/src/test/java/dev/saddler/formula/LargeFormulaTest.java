package dev.saddler.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.InvalidInputException;
import dev.saddler.formula.internal.bytecode.CompiledFormula.KernelKind;
import dev.saddler.formula.internal.parser.FormulaLimits;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

class LargeFormulaTest {
    private static final int TERMS = 3000;
    private static final Formula CHAIN =
            Formula.parse(terms(TERMS, i -> (i + 0.5) + "*cos(x" + i + "-x" + (i + 1) + ")"));

    private static String terms(int count, IntFunction<String> term) {
        return IntStream.range(0, count).mapToObj(term).collect(Collectors.joining("+"));
    }

    @Test
    void aLongFormulaHasItsClosedFormsOnEveryThread() {
        IntStream.range(0, 8).parallel().forEach(seed -> {
            double[] x = new Random(seed).doubles(TERMS + 1).toArray();
            double[] gradient = new double[x.length];
            double[] product = new double[x.length];
            for (int i = 0; i < TERMS; i++) {
                double gap = x[i] - x[i + 1];
                gradient[i] -= (i + 0.5) * Math.sin(gap);
                gradient[i + 1] += (i + 0.5) * Math.sin(gap);
                product[i] -= (i + 0.5) * Math.cos(gap) * gap;
                product[i + 1] += (i + 0.5) * Math.cos(gap) * gap;
            }
            assertThat(Calculus.gradient(CHAIN, x)).containsExactly(gradient, within(1e-11));
            assertThat(Calculus.product(CHAIN, x, x)).containsExactly(product, within(1e-11));
        });
    }

    @Test
    void everyMethodIsShortEnoughForTheJit() {
        ClassReader reader = new ClassReader(
                CHAIN.compiled().write(KernelKind.HESSIAN_PRODUCT).bytes()) {
            @Override
            protected void readBytecodeInstructionOffset(int offset) {
                assertThat(offset).isLessThan(8000);
            }
        };
        int[] methods = {0};
        reader.accept(
                new ClassVisitor(Opcodes.ASM9) {
                    @Override
                    public MethodVisitor visitMethod(
                            int access, String name, String type, String generic, String[] thrown) {
                        methods[0]++;
                        return new MethodVisitor(Opcodes.ASM9) {};
                    }
                },
                0);
        assertThat(methods[0]).isGreaterThan(10);
    }

    @Test
    void aLongTermInsideASumIsSplitToo() {
        Formula formula = Formula.parse("sum(i=0..2, " + terms(600, k -> "sin(x[i]*y+" + k + ")") + ")");
        Calculus.assertAgrees(
                formula,
                x -> IntStream.range(0, 1800)
                        .mapToDouble(k -> Math.sin(x[k % 3] * x[3] + Math.floorDiv(k, 3)))
                        .sum(),
                new double[] {0.1, 0.2, 0.3, 0.4},
                new double[] {1, -1, 0.5, 0.3});
    }

    @Test
    void aSumOverManyVariablesStaysOneLoop() {
        Formula formula = Formula.parse("sum(i=1..n, x[i]^2)", Map.of("n", 50_000.0));
        assertThat(formula.dimension()).isEqualTo(50_000);
        assertThat(formula.compiled().write(KernelKind.GRADIENT).bytes().length).isLessThan(1000);
    }

    @Test
    void theDeepestNestingIsAccepted() {
        int depth = FormulaLimits.NESTING;
        assertThat(Calculus.gradient(Formula.parse("sin(".repeat(depth) + "x" + ")".repeat(depth)), 0))
                .containsExactly(1);
    }

    static Stream<Arguments> oversized() {
        return Stream.of(
                Arguments.of("characters", "x+".repeat(FormulaLimits.CHARACTERS)),
                Arguments.of("nested", "(".repeat(100_000) + "x"),
                Arguments.of("nested", "-".repeat(100_000) + "x"),
                Arguments.of("nested", "x^".repeat(100_000) + "x"),
                Arguments.of("sums are nested", terms(9, i -> "sum(i" + i + "=1..2,1")),
                Arguments.of("operations", terms(60_000, i -> "x" + i)),
                Arguments.of("terms", "sum(i=1..1e6, sum(j=1..1e6, x*i*j))"),
                Arguments.of("fewer variables", "x[999999999]"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("oversized")
    void oversizedTextIsRefusedInAFewLines(String cause, String text) {
        assertThatThrownBy(() -> Formula.parse(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause)
                .satisfies(refusal -> assertThat(refusal.getMessage()).hasSizeLessThan(400));
    }
}
