package dev.saddler;

import java.util.Optional;

/** How a system moves, which decides its paths of steepest descent and its rates. */
public interface Dynamics {
    /** The metric of paths and vibrations, if it is not the problem's own: the masses, for atoms. */
    default Optional<Metric> masses() {
        return Optional.empty();
    }

    /** The rate from a minimum over a saddle of index 1. Both have a complete spectrum, and the temperature is positive. */
    Rate rate(Harmonics minimum, Harmonics saddle, double temperature);

    /**
     * The gradient flow with white noise, dx = −M⁻¹∇V dt + √(2T) M^(−½) dW. Its rate is Eyring and Kramers's,
     *
     * <pre>|λ₁|/(2π) · √(det H_min / |det H_saddle|) · exp(−ΔV/T)</pre>
     *
     * with T in the energy's unit.
     */
    static Dynamics overdamped() {
        return (minimum, saddle, temperature) -> {
            double barrier = saddle.energy() - minimum.energy();
            if (minimum.zeroModes() + saddle.zeroModes() > 0) {
                return Rate.none(
                        barrier,
                        "The Hessian has zero modes (" + minimum.zeroModes() + " at the minimum, " + saddle.zeroModes()
                                + " at the saddle), so the Eyring-Kramers formula does not apply.");
            }
            double ratio = Math.exp((minimum.logDeterminant() - saddle.logDeterminant()) / 2);
            return Rate.of(
                    barrier,
                    Math.sqrt(-saddle.lowest()) / (2 * Math.PI) * ratio,
                    temperature,
                    "per unit time of the gradient flow");
        };
    }
}
