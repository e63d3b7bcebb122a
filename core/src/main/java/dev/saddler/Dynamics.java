package dev.saddler;

import java.util.Optional;
import java.util.function.ToDoubleFunction;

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
        return overdamped(point -> point.zeroModes() == 0 ? 1 : Double.NaN);
    }

    /**
     * As {@link #overdamped()}, for points that a continuous symmetry moves. After Langer, each zero mode leaves the
     * determinant, and the rate is that from all copies of the minimum over all copies of the saddle. It gains the factor
     *
     * <pre>(Ω_saddle / Ω_min) · (2πT)^((z_min − z_saddle)/2)</pre>
     *
     * where z counts a point's zero modes.
     *
     * @param copies gives Ω: the z-dimensional volume, in the problem's metric, of the set of a point's copies. It is 1 for
     *     an isolated point, and NaN if it is not known
     */
    static Dynamics overdamped(ToDoubleFunction<Harmonics> copies) {
        return (minimum, saddle, temperature) -> {
            double barrier = saddle.energy() - minimum.energy();
            double volumes = copies.applyAsDouble(saddle) / copies.applyAsDouble(minimum);
            if (Double.isNaN(volumes)) {
                return Rate.none(
                        barrier,
                        "The Hessian has zero modes (" + minimum.zeroModes() + " at the minimum, " + saddle.zeroModes()
                                + " at the saddle), so the Eyring-Kramers formula does not apply.");
            }
            double ratio = Math.exp((minimum.logDeterminant() - saddle.logDeterminant()) / 2)
                    * volumes
                    * Math.pow(2 * Math.PI * temperature, (minimum.zeroModes() - saddle.zeroModes()) / 2.0);
            return Rate.of(
                    barrier,
                    Math.sqrt(-saddle.lowest()) / (2 * Math.PI) * ratio,
                    temperature,
                    "per unit time of the gradient flow");
        };
    }
}
