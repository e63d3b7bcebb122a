package dev.saddler.internal.engine;

/** Ends an attempt that diverges, stalls or cycles. The message is a clause that says what was seen. */
public final class AttemptFailedException extends RuntimeException {
    public AttemptFailedException(String reason) {
        super(reason, null, false, false);
    }
}
