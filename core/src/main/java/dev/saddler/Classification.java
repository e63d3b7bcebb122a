package dev.saddler;

import java.util.Optional;

/** What {@link Saddler#check} finds at a point, without moving it. */
public final class Classification {
    private final boolean stationary;
    private final double energy;
    private final double gradientNorm;
    private final Spectrum spectrum;
    private final double[] regrets;
    private final Evaluations evaluations;
    private final Optional<String> message;

    Classification(
            boolean stationary,
            double energy,
            double gradientNorm,
            Spectrum spectrum,
            double[] regrets,
            Evaluations evaluations,
            Optional<String> message) {
        this.message = message;
        this.stationary = stationary;
        this.energy = energy;
        this.gradientNorm = gradientNorm;
        this.spectrum = spectrum;
        this.regrets = regrets;
        this.evaluations = evaluations;
    }

    /** Whether the gradient is under the tolerance. */
    public boolean stationary() {
        return stationary;
    }

    public double energy() {
        return energy;
    }

    public double gradientNorm() {
        return gradientNorm;
    }

    public Spectrum spectrum() {
        return spectrum;
    }

    /**
     * The Nash regrets of the players y, x, u₁, …, u_k in the paper's game for index k, when y = x and the u are the
     * lowest modes. A regret is a player's cost less that of its best response, which for y is a local minimum of W.
     * All vanish at a saddle of index k. Empty if the spectrum was not computed.
     */
    public double[] regrets() {
        return regrets.clone();
    }

    /** Why a stationary point that was checked has no index, with a remedy. Otherwise empty. */
    public Optional<String> message() {
        return message;
    }

    /** The gradient at the point counts as the search; the spectrum and the regrets count as verification. */
    public Evaluations evaluations() {
        return evaluations;
    }
}
