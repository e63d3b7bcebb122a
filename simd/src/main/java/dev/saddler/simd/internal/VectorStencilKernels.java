package dev.saddler.simd.internal;

import dev.saddler.fields.internal.operator.StencilKernels;
import jdk.incubator.vector.DoubleVector;

/** {@link StencilKernels} in vector instructions. */
public final class VectorStencilKernels extends StencilKernels {
    public VectorStencilKernels() {
        Lanes.requireFour();
    }

    @Override
    public void along(double[] in, double[] out, int from, int to, double weight) {
        int i = from;
        for (; i <= to - Lanes.WIDEST.length(); i += Lanes.WIDEST.length()) {
            DoubleVector here = DoubleVector.fromArray(Lanes.WIDEST, in, i);
            here.sub(DoubleVector.fromArray(Lanes.WIDEST, in, i - 1))
                    .sub(DoubleVector.fromArray(Lanes.WIDEST, in, i + 1).sub(here))
                    .mul(weight)
                    .intoArray(out, i);
        }
        super.along(in, out, i, to, weight);
    }

    @Override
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
        int i = from;
        for (; i <= to - Lanes.WIDEST.length(); i += Lanes.WIDEST.length()) {
            DoubleVector here = DoubleVector.fromArray(Lanes.WIDEST, in, i);
            DoubleVector behind = here.sub(
                    DoubleVector.fromArray(Lanes.WIDEST, in, i + previous).mul(previousSign));
            DoubleVector ahead =
                    here.sub(DoubleVector.fromArray(Lanes.WIDEST, in, i + next).mul(nextSign));
            behind.add(ahead)
                    .mul(weight)
                    .add(DoubleVector.fromArray(Lanes.WIDEST, out, i))
                    .intoArray(out, i);
        }
        super.across(in, out, i, to, weight, previous, previousSign, next, nextSign);
    }
}
