package dev.saddler.fields;

/** The value at a place on an axis, within the box or beyond it, is {@code sign} times that at {@code index}. */
record Image(int index, int sign) {
    /** Continues an axis of {@code count} points as its boundary does: by repeats, even mirrors or odd mirrors. */
    static Image of(int place, int count, Boundary boundary) {
        return switch (boundary) {
            case PERIODIC -> new Image(Math.floorMod(place, count), 1);
            case NEUMANN -> {
                int folded = Math.floorMod(place, 2 * count);
                yield new Image(Math.min(folded, 2 * count - 1 - folded), 1);
            }
            case DIRICHLET -> {
                int folded = Math.floorMod(place, 2 * count + 2);
                if (folded == count || folded == 2 * count + 1) {
                    yield new Image(0, 0);
                }
                yield folded < count ? new Image(folded, 1) : new Image(2 * count - folded, -1);
            }
        };
    }
}
