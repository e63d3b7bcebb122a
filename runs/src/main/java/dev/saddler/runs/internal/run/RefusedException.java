package dev.saddler.runs.internal.run;

import dev.saddler.InvalidInputException;

/** Bad input that was detected after a run began, but before it computed anything. Its folder is deleted. */
public final class RefusedException extends InvalidInputException {
    public RefusedException(String message) {
        super(message);
    }
}
