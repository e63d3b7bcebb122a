package dev.saddler.internal.engine;

/** Ends an attempt that leads nowhere. The message is a clause that says what was seen. */
public final class AttemptFailedException extends RuntimeException {
    private final boolean circled;

    public AttemptFailedException(String reason) {
        this(reason, false);
    }

    private AttemptFailedException(String reason, boolean circled) {
        super(reason, null, false, false);
        this.circled = circled;
    }

    static AttemptFailedException circling() {
        return new AttemptFailedException("the search went in circles", true);
    }

    /** Whether the attempt went in circles, so that the place is sound and only needs a firm direction. */
    public boolean circled() {
        return circled;
    }
}
