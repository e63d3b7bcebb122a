package dev.saddler.fields.internal;

import dev.saddler.fields.Boundary;

/** The value at a place on an axis, within the box or beyond it, is {@code sign} times that at {@code index}. */
public record GhostPoint(int index, int sign) {
    /** Continues an axis of {@code count} points as its boundary does: by repeats, even mirrors or odd mirrors. */
    public static GhostPoint of(int place, int count, Boundary boundary) {
        return switch (boundary) {
            case PERIODIC -> new GhostPoint(Math.floorMod(place, count), 1);
            case NEUMANN -> {
                int folded = Math.floorMod(place, 2 * count);
                yield new GhostPoint(Math.min(folded, 2 * count - 1 - folded), 1);
            }
            case DIRICHLET -> {
                int folded = Math.floorMod(place, 2 * count + 2);
                if (folded == count || folded == 2 * count + 1) {
                    yield new GhostPoint(0, 0);
                }
                yield folded < count ? new GhostPoint(folded, 1) : new GhostPoint(2 * count - folded, -1);
            }
        };
    }
}
