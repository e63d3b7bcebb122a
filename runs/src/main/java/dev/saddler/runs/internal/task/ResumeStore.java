package dev.saddler.runs.internal.task;

import dev.saddler.Checkpoints;
import dev.saddler.Energy;
import dev.saddler.SearchMemory;

/** What a task saves while it runs, so that it need not repeat calls after an interruption. */
public interface ResumeStore {
    /** Keeps nothing. */
    ResumeStore NONE = new ResumeStore() {};

    /** An energy that answers from the journal where it can, and journals each new answer before giving it. */
    default Energy journal(Energy energy) {
        return energy;
    }

    /** Where a landscape keeps how each of its searches ended. */
    default SearchMemory searches() {
        return SearchMemory.NONE;
    }

    /** Where the one search of a task keeps its state. */
    default Checkpoints checkpoints() {
        return Checkpoints.NONE;
    }

    /** Closes the files without deleting them. */
    default void close() {}
}
