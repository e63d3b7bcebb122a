package dev.saddler.runs.internal.task;

/** What a command does in one task. */
@FunctionalInterface
public interface Work {
    void run(Task task, OutcomeBuilder sheet);
}
