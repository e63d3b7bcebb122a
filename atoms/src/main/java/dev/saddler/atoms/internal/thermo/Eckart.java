package dev.saddler.atoms.internal.thermo;

/**
 * The factor by which tunnelling speeds a reaction over Eckart's barrier (Phys. Rev. 35, 1303 (1930)), of heights V₁ and V₂
 * from its two sides and with the imaginary quantum ε at its top. With αᵢ = 2πVᵢ/ε and an energy E above the top,
 *
 * <pre>
 * P(E) = 2 sinh a₁ sinh a₂ / (cosh(a₁ + a₂) + cosh d),   κ = ∫ P(E) exp(−E/kT) dE/kT,
 * aᵢ = 2 √(αᵢ + 2πE/ε) / (1/√α₁ + 1/√α₂),   d = √(4α₁α₂ − π²).</pre>
 */
public final class Eckart {
    private static final int INTERVALS = 20_000;

    /** The integral ends this many kT above the top. */
    private static final double REACH = 40;

    private Eckart() {}

    /** κ, which is the same in both directions; 1 if either side has no barrier. All arguments are energies in one unit. */
    public static double factor(double forward, double backward, double quantum, double thermal) {
        double lower = Math.min(forward, backward);
        if (!(lower > 0)) {
            return 1;
        }
        // The midpoint rule in u = √(E + V), in which P is smooth at its threshold.
        double step = Math.sqrt(lower + REACH * thermal) / INTERVALS;
        double sum = 0;
        for (int i = 0; i < INTERVALS; i++) {
            double u = (i + 0.5) * step;
            double energy = u * u - lower;
            sum += 2 * u * step * Math.exp(logTransmission(energy, forward, backward, quantum) - energy / thermal);
        }
        return sum / thermal;
    }

    /** ln P, with the largest exponential divided out of the denominator. */
    private static double logTransmission(double energy, double forward, double backward, double quantum) {
        double unit = 2 * Math.PI / quantum;
        double width = 2 / (1 / Math.sqrt(unit * forward) + 1 / Math.sqrt(unit * backward));
        double first = width * Math.sqrt(unit * (forward + energy));
        double second = width * Math.sqrt(unit * (backward + energy));
        double sum = first + second;
        double square = 4 * unit * unit * forward * backward - Math.PI * Math.PI;
        double d = Math.sqrt(Math.abs(square));
        double largest = square > 0 ? Math.max(sum, d) : sum;
        double twiceCoshD =
                square > 0 ? Math.exp(d - largest) + Math.exp(-d - largest) : 2 * Math.cos(d) * Math.exp(-largest);
        return sum
                - largest
                + Math.log(Math.expm1(-2 * first)
                        * Math.expm1(-2 * second)
                        / (Math.exp(sum - largest) + Math.exp(-sum - largest) + twiceCoshD));
    }
}
