package dev.saddler;

/** Input that cannot be used. The message names the place, the cause and the remedy, and is fit to show to a user. */
public class InvalidInputException extends IllegalArgumentException {
    public InvalidInputException(String message) {
        super(message);
    }

    public InvalidInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
