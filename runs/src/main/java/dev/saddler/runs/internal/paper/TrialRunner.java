package dev.saddler.runs.internal.paper;

import dev.saddler.Result;
import dev.saddler.internal.parallel.Futures;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;

/** Runs trials in parallel, each only once, however many tables and figures show it. */
public final class TrialRunner implements AutoCloseable {
    private final ExecutorService pool;
    private final Map<Trial, Future<Result>> begun = new HashMap<>();

    public TrialRunner(int threads) {
        pool = Futures.pool(threads);
    }
    /** Starts trials whose results will be asked for, and returns them. */
    List<Trial> begin(List<Trial> trials) {
        for (Trial trial : trials) {
            if (!begun.containsKey(trial)) {
                begun.put(trial, pool.submit(trial::run));
            }
        }
        return trials;
    }

    Result result(Trial trial) {
        return Futures.await(begun.computeIfAbsent(trial, fresh -> pool.submit(fresh::run)));
    }

    String status(Trial trial) {
        return result(trial).status().label();
    }
    /** The outer iterations, as a cell of a table: empty unless the trial converged. */
    Object iterations(Trial trial) {
        return result(trial).converged() ? result(trial).iterations() : "";
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
