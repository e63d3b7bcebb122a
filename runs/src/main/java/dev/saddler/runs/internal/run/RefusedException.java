package dev.saddler.runs.internal.run;

import dev.saddler.InvalidInputException;

/** Bad input that showed only once a run had begun, and before it had computed anything worth keeping. */
public final class RefusedException extends InvalidInputException {
    public RefusedException(String message) {
        super(message);
    }
}
