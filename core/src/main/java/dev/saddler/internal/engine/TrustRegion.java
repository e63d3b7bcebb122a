package dev.saddler.internal.engine;

import java.util.function.DoubleSupplier;

/**
 * Adapts the penalty ρ and a bound on the step's length to the model's relative error in the energy. The bound covers what
 * ρ cannot: the first step, the user's longest step, and the step after a rejected one.
 *
 * <p>After Nocedal and Wright, <i>Numerical Optimization</i>, 2nd ed., chapter 4. Their ratio of actual to predicted
 * change is undefined at a saddle, where rises and falls cancel, so the error is relative to {@link TrialStep#magnitude}.
 */
final class TrustRegion {
    /** The first step, in length scales. Twice as long costs calls on good starts and saves none on poor ones. */
    private static final double FIRST = 0.1;

    /** The bound after a rejected step and after a good one, as multiples of that step's length. */
    private static final double SHRINKAGE = 0.4;

    private static final double GROWTH = 2;

    /** The model's relative errors above which ρ is multiplied by 4 and 1.5, and below which it is divided by 3 and 10. */
    private static final double BAD = 0.8;

    private static final double FAIR = 0.4;
    private static final double GOOD = 0.2;
    private static final double EXCELLENT = 0.05;

    private final double longest;

    /** The bound, in the problem's own measure of length. */
    private double maxLength;

    private double rho;
    private double lastRho = Double.NaN;

    /** The length in local variables of a step of unit length, as last seen. */
    private double localScale = Double.NaN;

    private int refits;

    TrustRegion(double lengthScale, double longest) {
        this.longest = longest;
        maxLength = Math.min(longest, FIRST * lengthScale);
    }

    /** Sets the local length of a unit step, unless that is known. */
    void calibrateOnce(DoubleSupplier firstScale) {
        if (Double.isNaN(localScale)) {
            localScale = firstScale.getAsDouble();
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
        return maxLength * localScale;
    }

    /** Whether a step with these two lengths meets the bound and uses it. If not, the radius is corrected for another try. */
    boolean fits(double localLength, double length) {
        if (!(length > 0)) {
            return true;
        }
        boolean tooShort = localLength > 0.99 * radius() && length < 0.9 * maxLength && refits < 2;
        if (length <= maxLength && !tooShort) {
            refits = 0;
            return true;
        }
        localScale = localLength / length * (1 - 0.01 * ++refits);
        return false;
    }

    void reject(double length) {
        maxLength = length * SHRINKAGE;
    }

    /** Takes note of an accepted step, with the model's relative {@code error} and the step's {@code shift} μ = 4ρ‖s‖². */
    void accept(double error, double shift, double localLength, double length) {
        lastRho = shift / (4 * localLength * localLength);
        rho = lastRho;
        if (error > BAD) {
            rho *= 4;
            maxLength = Math.min(maxLength, Math.max(length, maxLength / 2));
        } else if (error > FAIR) {
            rho *= 1.5;
        } else if (error < GOOD) {
            rho /= error < EXCELLENT ? 10 : 3;
            maxLength = Math.min(longest, Math.max(maxLength, GROWTH * length));
        }
    }

    EngineState.Region state() {
        return new EngineState.Region(maxLength, rho, localScale, refits, lastRho);
    }

    void restore(EngineState.Region state) {
        maxLength = state.maxLength();
        rho = state.rho();
        localScale = state.localScale();
        refits = state.refits();
        lastRho = state.lastRho();
    }
}
