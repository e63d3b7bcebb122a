package dev.saddler.simd.internal;

import dev.saddler.internal.algebra.ArrayKernels;
import jdk.incubator.vector.DoubleVector;

/** {@link ArrayKernels} in vector instructions. */
public final class VectorArrayKernels extends ArrayKernels {
    public VectorArrayKernels() {
        Lanes.requireFour();
    }

    /** Four lanes on every processor, since their number decides the order of the sum. */
    @Override
    public double dot(double[] a, double[] b, int from, int to) {
        DoubleVector sums = DoubleVector.zero(DoubleVector.SPECIES_256);
        int i = from;
        for (; i < to - 3; i += 4) {
            sums = sums.add(DoubleVector.fromArray(DoubleVector.SPECIES_256, a, i)
                    .mul(DoubleVector.fromArray(DoubleVector.SPECIES_256, b, i)));
        }
        double first = sums.lane(0);
        double second = sums.lane(1);
        double rest = sums.lane(2) + sums.lane(3);
        for (; i < to; i++) {
            first += a[i] * b[i];
        }
        return (first + second) + rest;
    }

    @Override
    public void add(double[] target, double factor, double[] source, int from, int to) {
        int i = from;
        for (; i <= to - Lanes.WIDEST.length(); i += Lanes.WIDEST.length()) {
            DoubleVector.fromArray(Lanes.WIDEST, source, i)
                    .mul(factor)
                    .add(DoubleVector.fromArray(Lanes.WIDEST, target, i))
                    .intoArray(target, i);
        }
        super.add(target, factor, source, i, to);
    }
}
