package dev.saddler.internal.parallel;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Runs work on other threads. */
public final class Futures {
    private Futures() {}

    /** Threads that do not keep the program alive. They divide the caller's {@link ParallelLoops} among themselves. */
    public static ExecutorService pool(int threads) {
        int share = Math.max(1, ParallelLoops.threads() / threads);
        return Executors.newFixedThreadPool(threads, task -> {
            var thread = new Thread(() -> ParallelLoops.limit(share, task), "saddler-search");
            thread.setDaemon(true);
            return thread;
        });
    }

    /** The result, or the very exception that the work threw. */
    public static <T> T await(Future<T> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        }
    }
}
