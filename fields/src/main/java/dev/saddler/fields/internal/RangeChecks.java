package dev.saddler.fields.internal;

import dev.saddler.InvalidInputException;

/** Checks of a field's parameters. Each returns its argument, or throws {@link InvalidInputException}. */
public final class RangeChecks {
    /** Lengths beyond this range overflow in the cell volume or the Laplacian. */
    private static final double SHORTEST = 1e-30;

    private static final double LONGEST = 1e30;

    private RangeChecks() {}

    public static double requireLength(String name, double length) {
        if (!(length >= SHORTEST && length <= LONGEST)) {
            throw new InvalidInputException(
                    name + " is " + length + "; give a positive length, between 1e-30 and 1e30");
        }
        return length;
    }

    public static double requireMass(double mean) {
        if (!Double.isFinite(mean)) {
            throw new InvalidInputException("the mass is " + mean + "; give a finite number");
        }
        return mean;
    }
}
