package dev.saddler.internal.algebra;

import dev.saddler.internal.parallel.ParallelLoops;

/** The inner loops of {@link Vectors}, over the entries from {@code from} up to {@code to}. See {@link Simd}. */
public class ArrayKernels {
    public static final ArrayKernels SCALAR = new ArrayKernels();

    /** From this length on, a search runs long enough to repay the warming up of vector code. */
    public static final int LONG = 1 << 18;

    /** Arrays from this length on repay it too, once so many of their entries have been worked on: about a second's work. */
    private static final int MEDIUM = 512;

    private static final long LONG_RUN = 1_000_000_000;

    /** Those entries so far. Threads may lose each other's counts, which changes no result. */
    private static long worked;

    protected ArrayKernels() {}

    /** The kernels that suit arrays of this length. */
    public static ArrayKernels forLength(int length) {
        if (length < MEDIUM) {
            return SCALAR;
        }
        if (length < LONG && worked < LONG_RUN) {
            worked += Math.min(length, ParallelLoops.PIECE);
            return SCALAR;
        }
        return Fastest.KERNELS;
    }

    private static final class Fastest {
        static final ArrayKernels KERNELS = Simd.choose(ArrayKernels.class, SCALAR);
    }

    /** Σ aᵢbᵢ, in four interleaved sums, which hide the latency of the addition. */
    public double dot(double[] a, double[] b, int from, int to) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < to; i++) {
            s0 += a[i] * b[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** target += factor · source. */
    public void add(double[] target, double factor, double[] source, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] += factor * source[i];
        }
    }
}
