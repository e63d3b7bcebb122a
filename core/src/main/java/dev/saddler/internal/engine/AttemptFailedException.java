package dev.saddler.internal.engine;

/** Ends an attempt that diverges, stalls or cycles. The message is a clause that says what was seen. */
public final class AttemptFailedException extends RuntimeException {
    private final boolean cycled;

    public AttemptFailedException(String reason) {
        this(reason, false);
    }

    private AttemptFailedException(String reason, boolean cycled) {
        super(reason, null, false, false);
        this.cycled = cycled;
    }

    static AttemptFailedException cycle() {
        return new AttemptFailedException("the search went in circles", true);
    }

    /** Whether the attempt cycled, so that it can go on from its last point along a fixed direction. */
    public boolean cycled() {
        return cycled;
    }
}
