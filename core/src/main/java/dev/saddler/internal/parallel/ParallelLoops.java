package dev.saddler.internal.parallel;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Shares the pieces of one large array operation among threads. The pieces depend on the array's length alone, and sums
 * add them in order, so no result depends on the number of threads.
 */
public final class ParallelLoops {
    /** The numbers in a piece: 32 KiB, so that a few pieces stay in the fastest caches together. */
    public static final int PIECE = 1 << 12;
    /** With fewer numbers than this, waking another thread takes longer than the work. */
    private static final int WORTH_SHARING = 1 << 16;
    /** Each thread claims about this many runs of pieces: long enough to stream, and enough to even out the load. */
    private static final int CLAIMS = 8;

    private static final ThreadLocal<Integer> THREADS =
            ThreadLocal.withInitial(() -> Runtime.getRuntime().availableProcessors());

    private ParallelLoops() {}
    /** Work on the entries from {@code from} up to, and not including, {@code to}. */
    @FunctionalInterface
    public interface Range {
        void run(int from, int to);
    }
    /** A range's part of a sum. */
    @FunctionalInterface
    public interface Term {
        double of(int from, int to);
    }
    /** Does work whose large operations use at most so many threads, this one included. The default is all cores. */
    public static void limit(int threads, Runnable work) {
        int before = THREADS.get();
        THREADS.set(threads);
        try {
            work.run();
        } finally {
            THREADS.set(before);
        }
    }
    /** The threads that this thread's large operations may use. */
    public static int threads() {
        return THREADS.get();
    }

    /** The number of pieces in an array of this length. */
    public static int pieces(int length) {
        return (length + PIECE - 1) / PIECE;
    }
    /** Works on each piece of an array. */
    public static void each(int length, Range work) {
        tasks(pieces(length), length, piece -> work.run(piece * PIECE, Math.min(length, (piece + 1) * PIECE)));
    }
    /** Adds the terms of all pieces. */
    public static double sum(int length, Term term) {
        double[] parts = new double[pieces(length)];
        each(length, (from, to) -> parts[from / PIECE] = term.of(from, to));
        double sum = 0;
        for (double part : parts) {
            sum += part;
        }
        return sum;
    }
    /** Runs {@code count} independent tasks, which together handle {@code numbers} numbers. */
    public static void tasks(int count, int numbers, IntConsumer task) {
        int threads = numbers < WORTH_SHARING ? 1 : Math.min(count, THREADS.get());
        if (threads <= 1) {
            for (int i = 0; i < count; i++) {
                task.accept(i);
            }
            return;
        }
        var shift = new Shift(count, Math.max(1, count / (CLAIMS * threads)), task);
        for (int i = 1; i < threads; i++) {
            ForkJoinPool.commonPool().execute(shift);
        }
        shift.run();
        shift.await();
    }
    /** Tasks that any thread may claim. The caller waits only for those begun, so a busy pool costs it nothing. */
    private static final class Shift implements Runnable {
        private final int count;
        private final int claim;
        private final IntConsumer task;
        private final AtomicInteger claimed = new AtomicInteger();
        private final AtomicInteger done = new AtomicInteger();
        private volatile @Nullable Throwable failure;

        Shift(int count, int claim, IntConsumer task) {
            this.count = count;
            this.claim = claim;
            this.task = task;
        }

        @Override
        public void run() {
            for (int first = claimed.getAndAdd(claim); first < count; first = claimed.getAndAdd(claim)) {
                try {
                    for (int i = first; i < Math.min(count, first + claim); i++) {
                        task.accept(i);
                    }
                } catch (RuntimeException | Error e) {
                    failure = e;
                } finally {
                    done.addAndGet(claim);
                }
            }
        }

        @SuppressWarnings("ThreadPriorityCheck") // The wait is shorter than it takes to park and wake a thread.
        void await() {
            while (done.get() < count) {
                Thread.yield();
            }
            if (failure instanceof Error error) {
                throw error;
            }
            if (failure instanceof RuntimeException exception) {
                throw exception;
            }
        }
    }
}
