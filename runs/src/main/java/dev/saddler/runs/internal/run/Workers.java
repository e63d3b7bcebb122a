package dev.saddler.runs.internal.run;

import dev.saddler.runs.internal.record.Outcome;
import java.util.Iterator;
import java.util.function.UnaryOperator;

/** Where the tasks of a job run. Outcomes do not depend on it. */
public interface Workers extends AutoCloseable {
    /**
     * Runs tasks, and returns their outcomes in the same order. Only a bounded number of them are held at a time.
     *
     * @param keep is given each outcome once, as early as possible and on any thread, and returns what is to be passed on
     */
    Iterator<Outcome> run(Iterator<Integer> tasks, UnaryOperator<Outcome> keep);

    @Override
    void close();
}
