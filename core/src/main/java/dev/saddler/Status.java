package dev.saddler;

import java.util.Locale;

/** How a search ended. */
public enum Status {
    /** Under the tolerance, and of the index asked for. */
    CONVERGED,
    /** Under the tolerance, with the index unknown. */
    UNVERIFIED,
    /** Under the tolerance, and of another index. */
    WRONG_INDEX,
    /** Out of iterations or evaluations. */
    BUDGET,
    /** Ran away, or could make no further progress. */
    DIVERGED,
    /** The energy threw a {@link CalculatorException}. */
    CALCULATOR_FAILED,
    /** Stopped by the {@link ProgressListener}. */
    CANCELLED,
    /** Of {@link Chain#barrier}: no saddle lies between the two ends. */
    BARRIERLESS,
    /** A saddle of the index asked for, whose unstable mode the options' {@link ModeTest} rejects. */
    OTHER_REACTION;

    /** The name in JSON and tables, such as {@code wrong-index}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
