package dev.saddler.atoms.internal.potential;

/** The Lennard-Jones pair energy φ = 4ε(s² − s), with s = (σ/r)⁶. */
public record LennardJones(double epsilon, double sigma) implements PairFunction {
    @Override
    public void evaluate(PairKernels kernels, double[] squares, int count, double[] energies, double[] slopes) {
        kernels.lennardJones(4 * epsilon, Math.pow(sigma, 6), squares, 0, count, energies, slopes);
    }

    /** Uses r²φ″ + 19 rφ′ + 72 φ = 0, which both r⁻⁶ and r⁻¹² satisfy. */
    @Override
    public double curvature(double square, double energy, double slope) {
        return -19 * slope - 72 * energy / square;
    }
}
