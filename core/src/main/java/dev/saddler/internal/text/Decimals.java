package dev.saddler.internal.text;

import org.jspecify.annotations.Nullable;

/**
 * Writes numbers as {@link Double#toString} does, and remembers the latest. A point goes to the log, the records and a structure file in
 * turn, and finding its digits costs more than all else in writing them.
 */
public final class Decimals {
    /** 2¹⁴ slots hold the largest point that a record has. */
    private static final int SLOT_BITS = 14;

    /** 2⁶⁴ over the golden ratio, which spreads any bits over the slots. */
    private static final long SPREAD = 0x9E3779B97F4A7C15L;

    /** Entries are immutable, so threads may race for a slot. */
    private static final @Nullable Entry[] LATEST = new Entry[1 << SLOT_BITS];

    private static final class Entry {
        final long bits;
        final String text;

        Entry(long bits, String text) {
            this.bits = bits;
            this.text = text;
        }
    }

    private Decimals() {}

    /** The digits that read back as exactly this number. */
    public static String of(double value) {
        long bits = Double.doubleToRawLongBits(value);
        int slot = (int) ((bits * SPREAD) >>> (Long.SIZE - SLOT_BITS));
        Entry entry = LATEST[slot];
        if (entry == null || entry.bits != bits) {
            entry = new Entry(bits, Double.toString(value));
            LATEST[slot] = entry;
        }
        return entry.text;
    }
}
