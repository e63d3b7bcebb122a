package dev.saddler;

import java.util.List;

/**
 * Keeps the state of one long search, so that another process can go on from it. Only the {@link Engine#KRYLOV} engine
 * takes checkpoints, until its first index check or retry. Given the same problem, start and options, a search that goes
 * on from one ends as the unbroken search would have.
 */
public interface Checkpoints {
    /** Takes none. */
    Checkpoints NONE = new Checkpoints() {
        @Override
        public List<double[]> last() {
            return List.of();
        }

        @Override
        public boolean due() {
            return false;
        }

        @Override
        public void keep(List<double[]> state) {}
    };

    /** What was last given to {@link #keep}, by this release of saddler or an earlier one. Empty to begin at the start. */
    List<double[]> last();

    /** Is asked after each iteration whether it is time for a checkpoint. */
    boolean due();

    /** Stores a state, whose arrays must be neither changed nor held on to. */
    void keep(List<double[]> state);
}
