package dev.saddler.atoms.internal;

import dev.saddler.InvalidInputException;

/** How much input the heap has room for, so that more is refused at once and not when memory runs out. */
public final class HeapLimits {
    /** The most atoms in one structure, whatever the heap. */
    public static final int MOST_ATOMS = 2_000_000;

    /** About what an atom takes with its neighbours and a search's vectors, and a frame with its keys. */
    private static final int BYTES_FOR_AN_ATOM = 2048;
    /** About what a line takes while it is parsed. */
    private static final int BYTES_FOR_A_LINE = 256;

    private HeapLimits() {}

    /** The lines of a clean text. Messages call it {@code source}. */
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
