package dev.saddler.atoms.internal.potential;

/** The Morse pair energy φ = D(e² − 2e), with e = exp(−a(r − rₑ)). The components are D, a and rₑ. */
public record Morse(double depth, double stiffness, double distance) implements PairFunction {
    @Override
    public void evaluate(PairKernels kernels, double[] squares, int count, double[] energies, double[] slopes) {
        kernels.morse(depth, stiffness, distance, squares, 0, count, energies, slopes);
    }

    /** Uses φ″ + 3aφ′ + 2a²φ = 0, which both e and e² satisfy. */
    @Override
    public double curvature(double square, double energy, double slope) {
        return -stiffness * (3 * slope * Math.sqrt(square) + 2 * stiffness * energy);
    }
}
