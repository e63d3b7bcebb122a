package dev.saddler.simd.internal;

import dev.saddler.atoms.internal.potential.PairKernels;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/**
 * {@link PairKernels} in the Vector API, with the same operations in the same order, so the results have the same bits.
 * The scalar form handles the pairs after the last full vector. The loops are short because the JIT must inline each
 * one completely to avoid allocating its vectors.
 */
public final class VectorPairKernels extends PairKernels {
    private static final int STEP = Lanes.WIDEST.length();

    public VectorPairKernels() {
        Lanes.requireFour();
    }

    @Override
    public void lennardJones(
            double depth, double sigma6, double[] squares, int from, int to, double[] energies, double[] slopes) {
        int n = from;
        for (; n <= to - STEP; n += STEP) {
            DoubleVector inverse =
                    DoubleVector.broadcast(Lanes.WIDEST, 1.0).div(DoubleVector.fromArray(Lanes.WIDEST, squares, n));
            DoubleVector s = inverse.mul(sigma6).mul(inverse).mul(inverse);
            DoubleVector deep = s.mul(depth);
            deep.mul(s.sub(1.0)).intoArray(energies, n);
            deep.mul(s.mul(-12.0).add(6.0)).mul(inverse).intoArray(slopes, n);
        }
        super.lennardJones(depth, sigma6, squares, n, to, energies, slopes);
    }

    @Override
    protected void reduce(
            double stiffness,
            double distance,
            double[] squares,
            int from,
            int to,
            double[] remainders,
            double[] powers) {
        int n = from;
        for (; n <= to - STEP; n += STEP) {
            DoubleVector x = DoubleVector.fromArray(Lanes.WIDEST, squares, n)
                    .sqrt()
                    .sub(distance)
                    .mul(-stiffness)
                    .max(-LARGEST_EXPONENT)
                    .min(LARGEST_EXPONENT);
            DoubleVector rounded = x.mul(PER_LN2).add(ROUNDER);
            DoubleVector k = rounded.sub(ROUNDER);
            x.sub(k.mul(LN2_HIGH)).sub(k.mul(LN2_LOW)).intoArray(remainders, n);
            rounded.reinterpretAsLongs()
                    .add(EXPONENT_BIAS)
                    .lanewise(VectorOperators.LSHL, FRACTION_BITS)
                    .reinterpretAsDoubles()
                    .intoArray(powers, n);
        }
        super.reduce(stiffness, distance, squares, n, to, remainders, powers);
    }

    @Override
    protected void expand(int from, int to, double[] remainders, double[] powers) {
        int n = from;
        for (; n <= to - STEP; n += STEP) {
            DoubleVector r = DoubleVector.fromArray(Lanes.WIDEST, remainders, n);
            DoubleVector square = r.mul(r);
            DoubleVector even = square.mul(1.0 / 479001600)
                    .add(1.0 / 3628800)
                    .mul(square)
                    .add(1.0 / 40320)
                    .mul(square)
                    .add(1.0 / 720)
                    .mul(square)
                    .add(1.0 / 24)
                    .mul(square)
                    .add(0.5)
                    .mul(square);
            DoubleVector odd = square.mul(1.0 / 6227020800L)
                    .add(1.0 / 39916800)
                    .mul(square)
                    .add(1.0 / 362880)
                    .mul(square)
                    .add(1.0 / 5040)
                    .mul(square)
                    .add(1.0 / 120)
                    .mul(square)
                    .add(1.0 / 6)
                    .mul(square);
            odd.mul(r)
                    .add(even)
                    .add(r)
                    .add(1.0)
                    .mul(DoubleVector.fromArray(Lanes.WIDEST, powers, n))
                    .intoArray(remainders, n);
        }
        super.expand(n, to, remainders, powers);
    }

    @Override
    protected void finish(
            double depth, double force, double[] squares, int from, int to, double[] energies, double[] slopes) {
        int n = from;
        for (; n <= to - STEP; n += STEP) {
            DoubleVector e = DoubleVector.fromArray(Lanes.WIDEST, energies, n);
            e.mul(depth).mul(e.sub(2.0)).intoArray(energies, n);
            e.mul(force)
                    .mul(e.sub(1.0))
                    .div(DoubleVector.fromArray(Lanes.WIDEST, squares, n).sqrt())
                    .intoArray(slopes, n);
        }
        super.finish(depth, force, squares, n, to, energies, slopes);
    }

    @Override
    public void roots(double[] squares, int from, int to, double[] distances, double[] inverses) {
        int n = from;
        for (; n <= to - STEP; n += STEP) {
            DoubleVector r = DoubleVector.fromArray(Lanes.WIDEST, squares, n).sqrt();
            r.intoArray(distances, n);
            DoubleVector.broadcast(Lanes.WIDEST, 1.0).div(r).intoArray(inverses, n);
        }
        super.roots(squares, n, to, distances, inverses);
    }
}
