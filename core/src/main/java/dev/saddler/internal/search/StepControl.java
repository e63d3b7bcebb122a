package dev.saddler.internal.search;

import java.util.function.DoubleSupplier;

/**
 * Adapts ρ to the model's relative error in the energy, so that nobody has to tune it. A bound on the length, the
 * reach, covers what ρ cannot: the first step, the user's longest step, and a quick retreat after a bad one.
 */
final class StepControl {
    private final double longest;
    private double reach;
    private double rho;
    private double lastRho = Double.NaN;

    /** The length in local variables of a step of unit length, as last seen. */
    private double stretch = Double.NaN;

    private int fittings;

    StepControl(double lengthScale, double longest) {
        this.longest = longest;
        reach = Math.min(longest, 0.1 * lengthScale);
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

    void reject(double length) {
        reach = length * 0.4;
    }

    void accept(double error, double shift, double localLength, double length) {
        lastRho = shift / (4 * localLength * localLength);
        rho = lastRho;
        if (error > 0.8) {
            rho *= 4;
            reach = Math.min(reach, Math.max(length * 1, reach / 2));
        } else if (error > 0.4) {
            rho *= 1.5;
        } else if (error < 0.2) {
            rho /= error < 0.05 ? 10 : 3;
            reach = Math.min(longest, Math.max(reach, 2 * length));
        }
    }
}
