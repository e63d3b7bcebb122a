package dev.saddler.atoms.internal.potential;

import dev.saddler.internal.algebra.Simd;

/**
 * The inner loops over pairs, in scalar form. Each method reads r² from {@code squares} and processes the pairs from
 * {@code from} up to but excluding {@code to}. A subclass in vector instructions, found by {@link Simd}, must give the
 * same bits.
 */
public class PairKernels {
    public static final PairKernels SCALAR = new PairKernels();

    /**
     * The range reduction is eˣ = 2ᵏ eʳ with r = x − k ln 2. Adding this constant to x/ln 2 rounds it to the integer k,
     * and leaves k in the lowest bits.
     */
    protected static final double ROUNDER = 0x1.8p52;

    protected static final double PER_LN2 = 1.4426950408889634;

    /** ln 2 = LN2_HIGH + LN2_LOW. The first has so few bits that its product with k is exact. */
    protected static final double LN2_HIGH = 0x1.62e42feep-1;

    protected static final double LN2_LOW = 1.9082149292705877e-10;

    /** Within this range of x, 2ᵏ is a normal number. */
    protected static final double LARGEST_EXPONENT = 700;

    protected static final int EXPONENT_BIAS = 1023;
    protected static final int FRACTION_BITS = 52;

    /** With fewer atoms, a search ends before the JIT has compiled the vector code. */
    private static final int MANY_ATOMS = 1000;

    protected PairKernels() {}

    /** The scalar kernels for a small structure, and the fastest available ones for a large structure. */
    public static PairKernels forAtoms(int atoms) {
        return atoms < MANY_ATOMS ? SCALAR : Fastest.KERNELS;
    }

    private static final class Fastest {
        static final PairKernels KERNELS = Simd.choose(PairKernels.class, SCALAR);
    }

    /** Writes φ = depth · (s² − s), with s = sigma6/r⁶, and φ′/r. */
    public void lennardJones(
            double depth, double sigma6, double[] squares, int from, int to, double[] energies, double[] slopes) {
        for (int n = from; n < to; n++) {
            double inverse = 1 / squares[n];
            double s = inverse * sigma6 * inverse * inverse;
            energies[n] = s * depth * (s - 1);
            slopes[n] = s * depth * (s * -12 + 6) * inverse;
        }
    }

    /** Writes φ = depth · (e² − 2e), with e = exp(−stiffness · (r − distance)), and φ′/r. */
    public final void morse(
            double depth,
            double stiffness,
            double distance,
            double[] squares,
            int from,
            int to,
            double[] energies,
            double[] slopes) {
        // Three short loops pipeline better than one long one. The output arrays hold the intermediate values.
        reduce(stiffness, distance, squares, from, to, energies, slopes);
        expand(from, to, energies, slopes);
        finish(depth, -2 * depth * stiffness, squares, from, to, energies, slopes);
    }

    /**
     * Writes r and 2ᵏ for each exponent x. {@link Math#exp} is avoided because its scalar and vector forms give
     * different bits.
     */
    protected void reduce(
            double stiffness,
            double distance,
            double[] squares,
            int from,
            int to,
            double[] remainders,
            double[] powers) {
        for (int n = from; n < to; n++) {
            double x = (Math.sqrt(squares[n]) - distance) * -stiffness;
            if (Math.abs(x) > LARGEST_EXPONENT) {
                x = Math.copySign(LARGEST_EXPONENT, x);
            }
            double rounded = x * PER_LN2 + ROUNDER;
            double k = rounded - ROUNDER;
            remainders[n] = x - k * LN2_HIGH - k * LN2_LOW;
            powers[n] = Double.longBitsToDouble((Double.doubleToRawLongBits(rounded) + EXPONENT_BIAS) << FRACTION_BITS);
        }
    }

    /** Replaces each remainder by 2ᵏ eʳ, within a few units in the last place, by Taylor's series to r¹³. */
    protected void expand(int from, int to, double[] remainders, double[] powers) {
        for (int n = from; n < to; n++) {
            double r = remainders[n];
            double square = r * r;
            double even = (((((square * (1.0 / 479001600) + 1.0 / 3628800) * square + 1.0 / 40320) * square + 1.0 / 720)
                                                    * square
                                            + 1.0 / 24)
                                    * square
                            + 0.5)
                    * square;
            double odd =
                    (((((square * (1.0 / 6227020800L) + 1.0 / 39916800) * square + 1.0 / 362880) * square + 1.0 / 5040)
                                                            * square
                                                    + 1.0 / 120)
                                            * square
                                    + 1.0 / 6)
                            * square;
            remainders[n] = (odd * r + even + r + 1) * powers[n];
        }
    }

    /** Replaces each exponential e in {@code energies} by φ, and writes φ′/r = force · e (e − 1)/r. */
    protected void finish(
            double depth, double force, double[] squares, int from, int to, double[] energies, double[] slopes) {
        for (int n = from; n < to; n++) {
            double e = energies[n];
            energies[n] = e * depth * (e - 2);
            slopes[n] = e * force * (e - 1) / Math.sqrt(squares[n]);
        }
    }

    /** Writes r and 1/r. */
    public void roots(double[] squares, int from, int to, double[] distances, double[] inverses) {
        for (int n = from; n < to; n++) {
            distances[n] = Math.sqrt(squares[n]);
            inverses[n] = 1 / distances[n];
        }
    }
}
