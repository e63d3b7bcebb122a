package dev.saddler.atoms.internal.potential;

/** A pair energy φ(r). */
public interface PairFunction {
    /** Given r² for the first {@code count} pairs, writes φ to {@code energies} and φ′/r to {@code slopes}. */
    void evaluate(PairKernels kernels, double[] squares, int count, double[] energies, double[] slopes);

    /** φ″, from r², φ and φ′/r. */
    double curvature(double square, double energy, double slope);
}
