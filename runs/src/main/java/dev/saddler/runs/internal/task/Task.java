package dev.saddler.runs.internal.task;

import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.runs.internal.problem.ProblemInstance;

/**
 * The input of one task.
 *
 * @param number its place in the job, from 0
 * @param source the number of the given start that it belongs to
 * @param options with the task's own seed
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record Task(
        int number,
        int source,
        String name,
        ProblemInstance instance,
        double[] start,
        Options options,
        ResumeStore store) {
    public Problem problem() {
        return instance.problem();
    }
}
