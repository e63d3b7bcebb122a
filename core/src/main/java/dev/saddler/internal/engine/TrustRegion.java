package dev.saddler.internal.engine;

import java.util.function.DoubleSupplier;

/**
 * Adapts ρ to the model's relative error in the energy, so that nobody has to tune it. A bound on the length, the
 * reach, covers what ρ cannot: the first step, the user's longest step, and a quick retreat after a bad one.
 */
final class TrustRegion {
    /** The first step, in length scales. Twice as long costs calls on good starts and saves none on poor ones. */
    private static final double FIRST = 0.1;

    /** After a rejected step, the reach as a share of its length; after a good one, as a multiple. */
    private static final double RETREAT = 0.4;

    private static final double GROWTH = 2;

    /** The model's relative errors at which ρ is multiplied by 4 and 1.5, and below which it is divided by 3 and 10. */
    private static final double BAD = 0.8;

    private static final double FAIR = 0.4;
    private static final double GOOD = 0.2;
    private static final double EXCELLENT = 0.05;

    private final double longest;
    private double reach;
    private double rho;
    private double lastRho = Double.NaN;

    /** The length in local variables of a step of unit length, as last seen. */
    private double stretch = Double.NaN;

    private int fittings;

    TrustRegion(double lengthScale, double longest) {
        this.longest = longest;
        reach = Math.min(longest, FIRST * lengthScale);
    }

    void calibrateOnce(DoubleSupplier firstStretch) {
        if (Double.isNaN(stretch)) {
            stretch = firstStretch.getAsDouble();
        }
    }

    double rho() {
        return rho;
    }

    /** The ρ whose penalty alone would have given the last accepted step. */
    double lastRho() {
        return lastRho;
    }

    /** The bound on the step in local variables. */
    double radius() {
        return reach * stretch;
    }

    /** Returns whether a step with these two lengths will do. If not, the radius is corrected for another try. */
    boolean fits(double localLength, double length) {
        if (!(length > 0)) {
            return true;
        }
        boolean bound = localLength > 0.99 * radius();
        boolean tooShort = bound && length < 0.9 * reach && fittings < 2;
        if (length <= reach && !tooShort) {
            fittings = 0;
            return true;
        }
        stretch = localLength / length * (1 - 0.01 * ++fittings);
        return false;
    }

    double[] save() {
        return new double[] {reach, rho, stretch, fittings};
    }

    void restore(double[] state) {
        reach = state[0];
        rho = state[1];
        stretch = state[2];
        fittings = (int) state[3];
    }

    void reject(double length) {
        reach = length * RETREAT;
    }

    void accept(double error, double shift, double localLength, double length) {
        lastRho = shift / (4 * localLength * localLength);
        rho = lastRho;
        if (error > BAD) {
            rho *= 4;
            reach = Math.min(reach, Math.max(length, reach / 2));
        } else if (error > FAIR) {
            rho *= 1.5;
        } else if (error < GOOD) {
            rho /= error < EXCELLENT ? 10 : 3;
            reach = Math.min(longest, Math.max(reach, GROWTH * length));
        }
    }
}
