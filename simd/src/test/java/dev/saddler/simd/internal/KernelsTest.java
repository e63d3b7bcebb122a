package dev.saddler.simd.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.atoms.internal.potential.PairKernels;
import dev.saddler.fields.internal.operator.StencilKernels;
import dev.saddler.internal.algebra.ArrayKernels;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Each vector kernel gives the very bits of its scalar form, whatever is left over at the ends. */
class KernelsTest {
    private static final int SIZE = 100;

    @BeforeAll
    static void needsFourLanes() {
        Assumptions.assumeTrue(Lanes.WIDEST.length() >= 4, "this processor has narrow vectors");
    }

    private static double[] numbers(long seed, double low, double high) {
        return new SplittableRandom(seed).doubles(SIZE, low, high).toArray();
    }

    /** Runs a kernel in both forms on equal outputs, for ranges of every length. */
    private static <T> void assertSame(T scalar, T vector, Call<T> call) {
        assertThat(vector.getClass()).isNotEqualTo(scalar.getClass());
        for (int to = 13; to < 60; to++) {
            double[][] expected = {numbers(to, -1, 1), numbers(-to, -1, 1)};
            double[][] actual = {expected[0].clone(), expected[1].clone()};
            call.run(scalar, 13, to, expected[0], expected[1]);
            call.run(vector, 13, to, actual[0], actual[1]);
            assertThat(actual).isDeepEqualTo(expected);
        }
    }

    private interface Call<T> {
        void run(T kernels, int from, int to, double[] first, double[] second);
    }

    @Test
    void arrays() {
        ArrayKernels vector = ArrayKernels.forLength(ArrayKernels.LONG);
        assertSame(ArrayKernels.SCALAR, vector, (kernels, from, to, a, b) -> a[0] = kernels.dot(a, b, from, to));
        assertSame(ArrayKernels.SCALAR, vector, (kernels, from, to, a, b) -> kernels.add(a, 0.3, b, from, to));
    }

    @Test
    void stencils() {
        StencilKernels vector = StencilKernels.forPoints(ArrayKernels.LONG);
        assertSame(StencilKernels.SCALAR, vector, (kernels, from, to, a, b) -> kernels.along(a, b, from, to, 0.7));
        assertSame(
                StencilKernels.SCALAR,
                vector,
                (kernels, from, to, a, b) -> kernels.across(a, b, from, to, 0.7, -11, -1, 30, 1));
    }

    @Test
    void pairs() {
        PairKernels vector = PairKernels.forAtoms(10_000);
        double[] squares = numbers(1, 0.5, 90);
        squares[15] = 1e9;
        assertSame(
                PairKernels.SCALAR,
                vector,
                (kernels, from, to, a, b) -> kernels.lennardJones(4.2, 1.3, squares, from, to, a, b));
        assertSame(
                PairKernels.SCALAR,
                vector,
                (kernels, from, to, a, b) -> kernels.morse(0.7, 1.6, 2.9, squares, from, to, a, b));
        assertSame(PairKernels.SCALAR, vector, (kernels, from, to, a, b) -> kernels.roots(squares, from, to, a, b));
    }

    @Test
    void theOwnExponentialAgreesWithTheLibrarys() {
        double[] squares = numbers(2, 0.01, 900);
        double[] energies = new double[SIZE];
        PairKernels.SCALAR.morse(1, 2, 3, squares, 0, SIZE, energies, new double[SIZE]);
        for (int n = 0; n < SIZE; n++) {
            double e = Math.exp(-2 * (Math.sqrt(squares[n]) - 3));
            assertThat(energies[n]).isCloseTo(e * (e - 2), within(1e-15 * e * (e + 2)));
        }
    }
}
