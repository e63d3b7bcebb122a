package dev.saddler.fields.internal.operator;

import dev.saddler.internal.algebra.ArrayKernels;
import dev.saddler.internal.algebra.Simd;

/** The inner loops of the finite-difference Laplacian, from {@code from} up to {@code to}. See {@link Simd}. */
public class StencilKernels {
    public static final StencilKernels SCALAR = new StencilKernels();

    protected StencilKernels() {}

    /** The kernels that suit a grid of so many points. */
    public static StencilKernels forPoints(int points) {
        return points < ArrayKernels.LONG ? SCALAR : Simd.choose(StencilKernels.class, SCALAR);
    }

    /** Overwrites {@code out} with the second differences along a row, of points that have both neighbours in it. */
    public void along(double[] in, double[] out, int from, int to, double weight) {
        for (int i = from; i < to; i++) {
            out[i] = weight * ((in[i] - in[i - 1]) - (in[i + 1] - in[i]));
        }
    }

    /** Adds the second differences to two other rows, which lie at these offsets and count with these signs. */
    public void across(
            double[] in,
            double[] out,
            int from,
            int to,
            double weight,
            int back,
            double backSign,
            int forth,
            double forthSign) {
        for (int i = from; i < to; i++) {
            out[i] += weight * ((in[i] - backSign * in[i + back]) + (in[i] - forthSign * in[i + forth]));
        }
    }
}
