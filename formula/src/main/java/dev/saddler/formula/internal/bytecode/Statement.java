package dev.saddler.formula.internal.bytecode;

import dev.saddler.formula.internal.graph.Node;
import java.util.List;

/** A statement of compiled code. */
sealed interface Statement {
    /** The size in simple statements, a rough measure of the bytecode. */
    default int size() {
        return 1;
    }

    record Compute(Node node) implements Statement {}

    /** Sets a sum to zero. */
    record Clear(Node sum) implements Statement {}

    /** Adds one term to a sum. */
    record Accumulate(Node sum) implements Statement {}

    record Loop(Node counter, List<Statement> body) implements Statement {
        /** Initialising, testing, copying and incrementing the counter. */
        static final int OVERHEAD = 4;

        @Override
        public int size() {
            return OVERHEAD + sizeOf(body);
        }
    }

    /** Runs statements in a method of their own. */
    record Call(List<Statement> body) implements Statement {}

    static int sizeOf(List<Statement> statements) {
        int size = 0;
        for (Statement statement : statements) {
            size += statement.size();
        }
        return size;
    }
}
