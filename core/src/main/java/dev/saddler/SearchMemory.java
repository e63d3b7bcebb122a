package dev.saddler;

import java.util.Optional;

/**
 * Keeps how each search of a {@link Landscape} ended, so that a later exploration of the same problem, from the same
 * start and with the same options or larger budgets, need not run it again. Several threads call it at once.
 */
public interface SearchMemory {
    /** Keeps nothing. */
    SearchMemory NONE = new SearchMemory() {
        @Override
        public Optional<double[]> recall(double[] key) {
            return Optional.empty();
        }

        @Override
        public void keep(double[] key, double[] ending) {}
    };

    /** What an earlier exploration kept last under an equal key. */
    Optional<double[]> recall(double[] key);

    void keep(double[] key, double[] ending);
}
