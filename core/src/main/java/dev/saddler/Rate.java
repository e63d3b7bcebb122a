package dev.saddler;

import java.util.Optional;

/** The harmonic rate of escape from a minimum over a saddle, prefactor · exp(−barrier/kT), or the reason why there is none. */
public final class Rate {
    private final double barrier;
    private final double prefactor;
    private final double thermalEnergy;
    private final String unit;
    private final Optional<String> message;

    private Rate(double barrier, double prefactor, double thermalEnergy, String unit, Optional<String> message) {
        this.barrier = barrier;
        this.prefactor = prefactor;
        this.thermalEnergy = thermalEnergy;
        this.unit = unit;
        this.message = message;
    }

    /**
     * The rate by the problem's {@link Dynamics}, which also says in what unit the temperature is.
     *
     * @throws InvalidInputException if the temperature is not positive
     */
    public static Rate between(Problem problem, Harmonics minimum, Harmonics saddle, double temperature) {
        Require.positive("temperature", temperature);
        return minimum.unfit(0)
                .or(() -> saddle.unfit(1))
                .map(reason -> none(saddle.energy() - minimum.energy(), reason))
                .orElseGet(() -> problem.dynamics().rate(minimum, saddle, temperature));
    }

    /** For a {@link Dynamics}: a rate, where {@code thermalEnergy} is kT in the unit of the barrier. */
    public static Rate of(double barrier, double prefactor, double thermalEnergy, String unit) {
        return new Rate(barrier, prefactor, thermalEnergy, unit, Optional.empty());
    }

    /** For a {@link Dynamics}: a barrier that has no rate. */
    public static Rate none(double barrier, String reason) {
        return new Rate(barrier, Double.NaN, Double.NaN, "", Optional.of(reason));
    }

    /** The same rate with something that its user should know. */
    public Rate withMessage(String text) {
        return new Rate(barrier, prefactor, thermalEnergy, unit, Optional.of(text));
    }

    /** The rate with this prefactor over another barrier, such as that of a whole of which the harmonics cover a part. */
    public Rate over(double otherBarrier) {
        return new Rate(otherBarrier, prefactor, thermalEnergy, unit, message);
    }

    public double barrier() {
        return barrier;
    }

    /** NaN if there is no rate. */
    public double prefactor() {
        return prefactor;
    }

    /** NaN if there is no rate. */
    public double value() {
        return prefactor * Math.exp(-barrier / thermalEnergy);
    }

    /** The unit of the value and the prefactor, such as {@code 1/s}; empty if there is no rate. */
    public String unit() {
        return unit;
    }

    /** Why there is no rate, or what to know about this one. */
    public Optional<String> message() {
        return message;
    }
}
