package dev.saddler.runs.internal.task;

/** What one command computes. It is made once for a job, where it checks its options, and is shared between threads. */
public interface Work {
    /** The job's tasks, and the point at which each begins. */
    Starts starts();

    /** Runs one task. */
    void run(Task task, OutcomeBuilder out);
}
