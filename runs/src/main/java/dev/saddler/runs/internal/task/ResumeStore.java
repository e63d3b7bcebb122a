package dev.saddler.runs.internal.task;

import dev.saddler.Checkpoints;
import dev.saddler.Energy;
import dev.saddler.SearchMemory;
import java.util.Optional;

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

    /** The journal of an outside calculator, if there is a run folder. */
    default Optional<Replay> replay() {
        return Optional.empty();
    }

    /** The answers in the journal, of this process and earlier ones; 0 if the task has not been resumed. */
    default long callsIfResumed() {
        return 0;
    }

    /** Closes the files without deleting them. */
    default void close() {}
}
