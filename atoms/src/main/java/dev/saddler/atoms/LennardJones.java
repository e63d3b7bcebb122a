package dev.saddler.atoms;

/** φ = 4ε(s² − s), with s = (σ/r)⁶. */
record LennardJones(double epsilon, double sigma) implements PairFunction {
    @Override
    public void evaluate(double[] squares, int count, double[] energies, double[] slopes) {
        double sigma6 = Math.pow(sigma, 6);
        double depth = 4 * epsilon;
        for (int n = 0; n < count; n++) {
            double inverse = 1 / squares[n];
            double s = sigma6 * inverse * inverse * inverse;
            energies[n] = depth * s * (s - 1);
            slopes[n] = depth * s * (6 - 12 * s) * inverse;
        }
    }

    @Override
    public double curvature(double r) {
        double ratio = sigma * sigma / (r * r);
        double s = ratio * ratio * ratio;
        return 4 * epsilon * s * (156 * s - 42) / (r * r);
    }
}
