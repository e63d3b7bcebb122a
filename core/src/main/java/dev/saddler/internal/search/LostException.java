package dev.saddler.internal.search;

/** Ends an attempt that leads nowhere. The message is a clause that says what was seen. */
public final class LostException extends RuntimeException {
    public LostException(String reason) {
        super(reason, null, false, false);
    }
}
