package dev.saddler.atoms.internal.potential;

/** A pair energy φ(r). */
public interface PairFunction {
    /** Given r² for {@code count} pairs, writes φ and φ′/r. */
    void evaluate(PairKernels kernels, double[] squares, int count, double[] energies, double[] slopes);

    /** φ″, from r² and what {@link #evaluate} wrote for it. */
    double curvature(double square, double energy, double slope);
}
