package dev.saddler.atoms;

/** φ = D(e² − 2e), with e = exp(−a(r − rₑ)). */
record Morse(double depth, double stiffness, double distance) implements PairFunction {
    @Override
    public void evaluate(double[] squares, int count, double[] energies, double[] slopes) {
        for (int n = 0; n < count; n++) {
            double r = Math.sqrt(squares[n]);
            double e = Math.exp(-stiffness * (r - distance));
            energies[n] = depth * e * (e - 2);
            slopes[n] = 2 * depth * stiffness * e * (1 - e) / r;
        }
    }

    @Override
    public double curvature(double r) {
        double e = Math.exp(-stiffness * (r - distance));
        return 2 * depth * stiffness * stiffness * e * (2 * e - 1);
    }
}
