package dev.saddler.runs.internal.task;

/** What one command computes. It is made once for a job, where it checks its options, and is shared between threads. */
public interface Work {
    /** Whether a task begins with one search from its start, which could as well begin at a better point. */
    default boolean beginsWithSearch() {
        return false;
    }

    /** The job's tasks, and the point at which each begins. */
    Starts starts();

    /** Runs one task. */
    void run(Task task, OutcomeBuilder out);
}
