package dev.saddler.runs.internal.work;

import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.runs.internal.subject.Instance;

/**
 * One task under way.
 *
 * @param number its place in the job, from 0
 * @param source which of the subject's starts it belongs to
 * @param options with the task's own seed
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record Task(int number, int source, String name, Instance instance, double[] start, Options options, Store store) {
    Problem problem() {
        return instance.problem();
    }
}
