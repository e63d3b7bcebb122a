package dev.saddler.atoms.internal;

import tools.jackson.core.io.NumberOutput;

/**
 * Writes the shortest decimal that reads back as exactly the same number. It uses Jackson's writer, because {@link
 * Double#toString} on Java 17 sometimes gives other digits than on later versions.
 */
public final class Decimals {

    private Decimals() {}

    public static String ofDouble(double value) {
        return NumberOutput.toString(value, /* useFastWriter= */ true);
    }

    public static String ofFloat(float value) {
        return NumberOutput.toString(value, /* useFastWriter= */ true);
    }
}
