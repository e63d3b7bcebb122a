package dev.saddler.internal.identity;

import dev.saddler.Result;
import java.util.Arrays;

/**
 * What is known of a stationary point beside its place.
 *
 * @param index −1 if unknown
 * @param softest the smallest size of an eigenvalue that is not zero; NaN if unknown
 */
public record Signature(double energy, double gradientNorm, int index, double softest) {
    /** A point lies about ‖g‖/λ from the exact one. The margin covers eigenvalues that are estimates, or in another metric. */
    private static final double MARGIN = 10;
    /** The least and the greatest distance between two copies of a point, in length scales. */
    private static final double NEAREST = 1e-6;

    private static final double FURTHEST = 0.1;
    /** Copies differ by this share of the energy through a calculator's noise, or their place on a grid. */
    private static final double NOISE = 1e-6;

    public static Signature of(double energy, double gradientNorm, int index, double[] eigenvalues) {
        return new Signature(
                energy,
                gradientNorm,
                index,
                Arrays.stream(eigenvalues).map(Math::abs).min().orElse(Double.NaN));
    }

    public static Signature of(Result result) {
        return of(
                result.energy(),
                result.gradientNorm(),
                result.index().orElse(-1),
                result.spectrum().eigenvalues());
    }

    /** How far apart the two may lie, if they stand for one exact point. */
    public double reach(Signature other, double lengthScale) {
        double gradients = gradientNorm + other.gradientNorm;
        // Without eigenvalues, the root is a guess that errs on the long side for any gradient that is small.
        double reach = Double.isNaN(softest + other.softest)
                ? Math.sqrt(gradients) * lengthScale
                : MARGIN * gradients / Math.min(softest, other.softest);
        return Math.min(FURTHEST * lengthScale, NEAREST * lengthScale + reach);
    }

    /** How far apart their energies may be then. */
    double spread(Signature other, double lengthScale) {
        double reach = reach(other, lengthScale);
        return (gradientNorm + other.gradientNorm) * reach
                + NOISE * Math.abs(energy)
                + (Double.isNaN(softest) ? 0 : softest * NEAREST * lengthScale * NEAREST * lengthScale);
    }

    /** Whether index and energy allow the two to be one point. Only their places can show that they are. */
    public boolean resembles(Signature other, double lengthScale) {
        return index == other.index && Math.abs(energy - other.energy) <= spread(other, lengthScale);
    }
}
