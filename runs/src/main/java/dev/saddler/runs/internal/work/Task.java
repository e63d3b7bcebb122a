package dev.saddler.runs.internal.work;

import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.runs.internal.subject.Instance;

/**
 * One task under way.
 *
 * @param number its place in the job, from 0
 * @param options with the task's own seed
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record Task(int number, String name, Instance instance, double[] start, Options options, Store store) {
    Problem problem() {
        return instance.problem();
    }
}
