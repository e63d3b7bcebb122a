package dev.saddler.fields.internal.operator;

import dev.saddler.internal.algebra.ArrayKernels;
import dev.saddler.internal.algebra.Simd;

/** The inner loops of {@link Stencil}, from {@code from} up to but excluding {@code to}. See {@link Simd}. */
public class StencilKernels {
    public static final StencilKernels SCALAR = new StencilKernels();

    protected StencilKernels() {}

    /** The vector kernels for a large grid if they are available, and otherwise the scalar ones. */
    public static StencilKernels forPoints(int points) {
        return points < ArrayKernels.LONG ? SCALAR : Simd.choose(StencilKernels.class, SCALAR);
    }

    /** Overwrites {@code out} with the second differences along a row, of points that have both neighbours in it. */
    public void along(double[] in, double[] out, int from, int to, double weight) {
        for (int i = from; i < to; i++) {
            out[i] = weight * ((in[i] - in[i - 1]) - (in[i + 1] - in[i]));
        }
    }

    /** Adds the second differences across rows. The two neighbouring rows have these offsets and signs. */
    public void across(
            double[] in,
            double[] out,
            int from,
            int to,
            double weight,
            int previous,
            double previousSign,
            int next,
            double nextSign) {
        for (int i = from; i < to; i++) {
            out[i] += weight * ((in[i] - previousSign * in[i + previous]) + (in[i] - nextSign * in[i + next]));
        }
    }
}
