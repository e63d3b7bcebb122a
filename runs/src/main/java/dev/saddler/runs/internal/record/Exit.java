package dev.saddler.runs.internal.record;

import dev.saddler.Status;

/** The exit codes. Of several that apply, the highest is given. */
public final class Exit {
    public static final int DONE = 0;
    public static final int SEARCH_FAILED = 1;
    public static final int BAD_INPUT = 2;
    public static final int CALCULATOR_FAILED = 3;

    private Exit() {}

    public static int of(Status status) {
        return switch (status) {
            case CONVERGED -> DONE;
            case CALCULATOR_FAILED -> CALCULATOR_FAILED;
            default -> SEARCH_FAILED;
        };
    }
}
