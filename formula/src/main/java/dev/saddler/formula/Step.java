package dev.saddler.formula;

import java.util.List;

/** A statement of compiled code. */
sealed interface Step {
    /** The size in simple statements, a rough measure of the bytecode. */
    default int size() {
        return 1;
    }

    record Compute(Node node) implements Step {}

    /** Sets a sum to zero. */
    record Clear(Node sum) implements Step {}

    /** Adds one term to a sum. */
    record Accumulate(Node sum) implements Step {}

    record Loop(Node counter, List<Step> body) implements Step {
        /** Start, test, copy and increment. */
        static final int OVERHEAD = 4;

        @Override
        public int size() {
            return OVERHEAD + sizeOf(body);
        }
    }

    /** Runs steps in a method of their own. */
    record Call(List<Step> body) implements Step {}

    static int sizeOf(List<Step> steps) {
        int size = 0;
        for (Step step : steps) {
            size += step.size();
        }
        return size;
    }
}
