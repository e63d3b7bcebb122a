package dev.saddler.atoms.internal;

import java.util.Arrays;
import java.util.stream.Collectors;

/** Names groups of atoms in messages. */
public final class AtomLabels {
    private AtomLabels() {}

    /** The atoms as users write them, counted from 1: {@code 1-2-5} for the indices 0, 1 and 4. */
    public static String of(int... atoms) {
        return Arrays.stream(atoms).mapToObj(atom -> Integer.toString(atom + 1)).collect(Collectors.joining("-"));
    }
}
