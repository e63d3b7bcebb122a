package dev.saddler;

/** Thrown by an {@link Energy} that can give no more answers. The search ends as {@link Status#CALCULATOR_FAILED}. */
public class CalculatorException extends RuntimeException {
    public CalculatorException(String message) {
        super(message);
    }

    public CalculatorException(String message, Throwable cause) {
        super(message, cause);
    }
}
