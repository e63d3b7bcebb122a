package dev.saddler.runs.internal.work;

/** What a command does in one task. */
@FunctionalInterface
interface Work {
    void run(Task task, Sheet sheet);
}
