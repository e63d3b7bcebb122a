package dev.saddler.atoms.internal;

import dev.saddler.InvalidInputException;

/** Refuses input that is too large for the Java heap, with a clear error before memory runs out. */
public final class HeapLimits {
    /** The most atoms in one structure, whatever the heap. */
    public static final int MOST_ATOMS = 2_000_000;

    /** An estimate for one atom with its neighbours and its part of a search's vectors; also for a frame's keys. */
    private static final int BYTES_FOR_AN_ATOM = 2048;
    /** An estimate for one line while it is parsed. */
    private static final int BYTES_FOR_A_LINE = 256;

    private HeapLimits() {}

    /** Splits a text whose lines end in {@code \n}. Messages call it {@code source}. */
    public static String[] lines(String text, String source) {
        String body = text.stripTrailing();
        long lines = 1;
        for (int at = body.indexOf('\n'); at >= 0; at = body.indexOf('\n', at + 1)) {
            lines++;
        }
        require(lines, "lines of " + source, BYTES_FOR_A_LINE);
        return body.split("\n", -1);
    }

    public static void requireAtoms(long count) {
        if (count > MOST_ATOMS) {
            throw new InvalidInputException(count + " atoms are more than the limit of " + MOST_ATOMS
                    + "; check the count, or cut out the region that matters");
        }
        require(count, "atoms", BYTES_FOR_AN_ATOM);
    }

    public static void requireFrames(long count) {
        require(count, "frames", BYTES_FOR_AN_ATOM);
    }

    private static void require(long count, String what, int bytes) {
        long heap = Runtime.getRuntime().maxMemory();
        if (count > heap / bytes) {
            throw new InvalidInputException(count + " " + what + " are more than the limit of " + heap / bytes
                    + " for a heap of " + (heap >> 20) + " MiB; raise it, as in SADDLER_OPTS=-Xmx8g");
        }
    }
}
