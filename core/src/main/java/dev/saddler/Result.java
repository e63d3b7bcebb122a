package dev.saddler;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;

/** The outcome of one search. After a failure, the point is the one with the smallest gradient that was reached. */
public final class Result {
    private final Status status;
    private final Optional<String> message;
    private final double[] point;
    private final double energy;
    private final double gradientNorm;
    private final Spectrum spectrum;
    private final Evaluations evaluations;
    private final List<Progress> history;
    private final int iterations;
    private final double[] scales;

    Result(
            Status status,
            Optional<String> message,
            double[] point,
            double energy,
            double gradientNorm,
            Spectrum spectrum,
            Evaluations evaluations,
            List<Progress> history,
            int iterations) {
        this.iterations = iterations;
        this.status = status;
        this.message = message;
        this.point = point;
        this.energy = energy;
        this.gradientNorm = gradientNorm;
        this.spectrum = spectrum;
        this.evaluations = evaluations;
        this.history = List.copyOf(history);
        scales = new double[0];
    }

    Result(Result other, double[] scales) {
        iterations = other.iterations;
        status = other.status;
        message = other.message;
        point = other.point;
        energy = other.energy;
        gradientNorm = other.gradientNorm;
        spectrum = other.spectrum;
        evaluations = other.evaluations;
        history = other.history;
        this.scales = scales;
    }

    /** The scale of each variable that {@link Saddler#find} used. Empty if all are 1, or if the problem has a length scale. */
    public double[] scales() {
        return scales.clone();
    }

    public Status status() {
        return status;
    }

    /** Whether the point is under the tolerance and checked to be of the index asked for. */
    public boolean converged() {
        return status == Status.CONVERGED;
    }

    /** What went wrong, with the numbers and a remedy. Empty if the search converged. */
    public Optional<String> message() {
        return message;
    }

    public double[] point() {
        return point.clone();
    }

    /** The energy at the point; NaN if the calculator failed on its first call. */
    public double energy() {
        return energy;
    }

    public double gradientNorm() {
        return gradientNorm;
    }

    /** The checked index; empty if unknown. */
    public OptionalInt index() {
        return spectrum.index();
    }

    public Spectrum spectrum() {
        return spectrum;
    }

    public int iterations() {
        return iterations;
    }

    public Evaluations evaluations() {
        return evaluations;
    }

    /** The start and every iteration. Empty for the points of a {@link Landscape}. */
    public List<Progress> history() {
        return history;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%s: energy %.12g, gradient norm %.2g, after %s%s",
                status.label(),
                energy,
                gradientNorm,
                evaluations,
                message.map(text -> ". " + text).orElse(""));
    }
}
