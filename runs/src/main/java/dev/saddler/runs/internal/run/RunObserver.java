package dev.saddler.runs.internal.run;

import dev.saddler.Progress;
import dev.saddler.runs.internal.record.Outcome;
import dev.saddler.runs.internal.task.AnsweredCall;

/** Receives the outcomes and the progress of a run. */
public interface RunObserver {
    /** The next outcome in the order of the starts, whether it is new or from an earlier process. */
    void finished(Outcome outcome);

    /** An iteration of some search, from that search's thread. */
    void iterated(Progress progress);

    /** A new call of an outside calculator, from its search's thread. */
    default void answered(AnsweredCall call) {}
}
