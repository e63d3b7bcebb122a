package dev.saddler;

/** Watches a search, on the search's own thread. */
@FunctionalInterface
public interface ProgressListener {
    /**
     * Called at the start and after each iteration.
     *
     * @param point where the search stands; must not be changed
     * @return true to go on, false to end the search as {@link Status#CANCELLED}
     */
    boolean onIteration(Progress progress, double[] point);
}
