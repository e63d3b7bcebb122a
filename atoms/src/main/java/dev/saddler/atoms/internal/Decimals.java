package dev.saddler.atoms.internal;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.NumberOutput;

/**
 * Writes the shortest digits that read back as exactly a number, and remembers the latest. A point goes to the log, the
 * records and a structure file in turn, and finding its digits costs more than all else in writing them.
 */
public final class Decimals {
    /** Enough for a few hundred atoms. More slots cost each garbage collection more than they save. */
    private static final int SLOT_BITS = 12;

    /** 2⁶⁴ over the golden ratio, which spreads any bits over the slots. */
    private static final long HASH_MULTIPLIER = 0x9E3779B97F4A7C15L;

    /** Entries are immutable, so threads may race for a slot. */
    private static final @Nullable Entry[] LATEST = new Entry[1 << SLOT_BITS];

    private record Entry(long bits, String text) {}

    private Decimals() {}

    public static String ofDouble(double value) {
        long bits = Double.doubleToRawLongBits(value);
        int slot = (int) ((bits * HASH_MULTIPLIER) >>> (Long.SIZE - SLOT_BITS));
        Entry entry = LATEST[slot];
        if (entry == null || entry.bits != bits) {
            entry = new Entry(bits, NumberOutput.toString(value, /* useFastWriter= */ true));
            LATEST[slot] = entry;
        }
        return entry.text;
    }

    public static String ofFloat(float value) {
        return NumberOutput.toString(value, /* useFastWriter= */ true);
    }
}
