package dev.saddler.runs.internal.run;

import dev.saddler.internal.parallel.Futures;
import dev.saddler.runs.internal.record.Outcome;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** Runs tasks on threads of this process. */
final class ThreadWorkers implements Workers {
    /** Tasks for each thread that may finish while an earlier one is still running. */
    private static final int AHEAD = 256;

    private final IntFunction<Outcome> work;
    private final int threads;
    private final ExecutorService pool;

    ThreadWorkers(int threads, IntFunction<Outcome> work) {
        this.work = work;
        this.threads = threads;
        pool = Futures.pool(threads);
    }

    @Override
    public Iterator<Outcome> run(Iterator<Integer> tasks, UnaryOperator<Outcome> keep) {
        Deque<Future<Outcome>> pending = new ArrayDeque<>();
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return !pending.isEmpty() || tasks.hasNext();
            }

            @Override
            public Outcome next() {
                while (tasks.hasNext() && pending.size() < (long) AHEAD * threads) {
                    int task = tasks.next();
                    pending.add(pool.submit(() -> keep.apply(work.apply(task))));
                }
                return Futures.await(pending.remove());
            }
        };
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
