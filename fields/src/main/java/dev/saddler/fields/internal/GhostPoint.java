package dev.saddler.fields.internal;

import dev.saddler.fields.Boundary;

/**
 * A grid point inside or beyond the box, whose value is {@code sign} times the stored value at {@code index}. The sign
 * is 0 on a Dirichlet face.
 */
public record GhostPoint(int index, int sign) {
    /**
     * Extends an axis of {@code count} points to any position: periodically, by even reflection (Neumann) or by odd
     * reflection (Dirichlet).
     */
    public static GhostPoint of(int position, int count, Boundary boundary) {
        return switch (boundary) {
            case PERIODIC -> new GhostPoint(Math.floorMod(position, count), 1);
            case NEUMANN -> {
                int folded = Math.floorMod(position, 2 * count);
                yield new GhostPoint(Math.min(folded, 2 * count - 1 - folded), 1);
            }
            case DIRICHLET -> {
                int folded = Math.floorMod(position, 2 * count + 2);
                if (folded == count || folded == 2 * count + 1) {
                    yield new GhostPoint(0, 0);
                }
                yield folded < count ? new GhostPoint(folded, 1) : new GhostPoint(2 * count - folded, -1);
            }
        };
    }
}
