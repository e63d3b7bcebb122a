package dev.saddler.atoms;

/** A pair energy φ(r), computed for many pairs at once so that the loops vectorise. */
interface PairFunction {
    /** Given r² for {@code count} pairs, writes φ and φ′/r. */
    void evaluate(double[] squares, int count, double[] energies, double[] slopes);

    /** φ″ at a distance. */
    double curvature(double r);
}
