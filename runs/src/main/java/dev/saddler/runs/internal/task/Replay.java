package dev.saddler.runs.internal.task;

import dev.saddler.Energy;
import java.util.Optional;

/**
 * The journal of a task that begins with one search, for finding out without a call whether that search still asks for the
 * same points. One by another release may not.
 */
public interface Replay {
    /** Ends a search that asks {@link #answers} for a point that the journal lacks. */
    final class EndOfJournalException extends RuntimeException {
        public EndOfJournalException() {
            super(null, null, false, false);
        }
    }

    /** Whether there are answers to replay. */
    boolean pending();

    /** An energy that answers from the journal alone. */
    Energy answers();

    /** Whether answers given since the last restart were left unused by {@link #answers}. */
    boolean departed();

    /** Makes all answers available again. */
    void rewind();

    /** Where the search last began, if not at the task's start. */
    Optional<double[]> origin();

    /** Notes that the search begins again at this point. */
    void restartAt(double[] origin);

    /** The point that was last given to {@link #keep}, by any process. */
    Optional<BestPoint> best();

    void keep(BestPoint best);

    /** The point of the saddle search in the task's last record, as records list it. */
    Optional<double[]> recorded();
}
