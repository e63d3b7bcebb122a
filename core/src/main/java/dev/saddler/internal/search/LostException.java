package dev.saddler.internal.search;

/** Ends an attempt that leads nowhere. The message is a clause that says what was seen. */
public final class LostException extends RuntimeException {
    private final boolean circled;

    public LostException(String reason) {
        this(reason, false);
    }

    private LostException(String reason, boolean circled) {
        super(reason, null, false, false);
        this.circled = circled;
    }

    static LostException circling() {
        return new LostException("the search went in circles", true);
    }

    /** Whether the attempt went in circles, so that the place is sound and only needs a firm direction. */
    public boolean circled() {
        return circled;
    }
}
