package dev.saddler.internal.evaluation;

/** Stops an engine whose next call would exceed the budget. */
public final class BudgetException extends RuntimeException {
    BudgetException() {
        super("out of evaluations", null, false, false);
    }
}
