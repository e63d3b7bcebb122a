package dev.saddler.spark;

import dev.saddler.CalculatorException;
import dev.saddler.runs.internal.record.Outcome;
import dev.saddler.runs.internal.run.Workers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * Keeps a cluster busy with small Spark jobs of one batch of tasks each, so that a slow search holds up no others. Spark
 * runs a batch again if its executor is lost, and reports each batch once.
 */
final class SparkWorkers implements Workers {
    /** Cheap tasks are sent in batches of at most this size, and small enough that each core gets several. */
    private static final int LARGEST_BATCH = 200;

    private static final int BATCHES_PER_CORE = 8;

    /** For each core: the batches that are under way, and those that may wait for an earlier one. */
    private static final int RUNNING = 2;

    private static final int WAITING = 16;
    private static final long POLL_NANOS = 5_000_000;

    private final JavaSparkContext context;
    private final SerializedJob serialized;
    private final Broadcast<SerializedJob> sent;
    private final boolean expensive;
    private final int total;

    SparkWorkers(JavaSparkContext context, SerializedJob serialized, boolean expensive, int total) {
        this.context = context;
        this.serialized = serialized;
        this.expensive = expensive;
        this.total = total;
        sent = context.broadcast(serialized);
    }

    @Override
    public Iterator<Outcome> run(Iterator<Integer> tasks, UnaryOperator<Outcome> keep) {
        return new Iterator<>() {
            private final List<JavaFutureAction<List<SerializedJob.Reply>>> running = new ArrayList<>();
            private final Deque<Integer> order = new ArrayDeque<>();
            private final Map<Integer, Outcome> arrived = new HashMap<>();

            @Override
            public boolean hasNext() {
                return !order.isEmpty() || tasks.hasNext();
            }

            @Override
            public Outcome next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                while (order.isEmpty() || !arrived.containsKey(order.element())) {
                    submit();
                    LockSupport.parkNanos(POLL_NANOS);
                    running.removeIf(this::collect);
                }
                return Objects.requireNonNull(arrived.remove(order.remove()));
            }

            private void submit() {
                int cores = onCluster(context::defaultParallelism);
                int size = expensive ? 1 : Math.max(1, Math.min(LARGEST_BATCH, total / (BATCHES_PER_CORE * cores)));
                while (tasks.hasNext()
                        && running.size() < RUNNING * cores
                        && arrived.size() < (long) WAITING * cores * LARGEST_BATCH) {
                    List<Integer> batch = new ArrayList<>();
                    while (tasks.hasNext() && batch.size() < size) {
                        batch.add(tasks.next());
                    }
                    order.addAll(batch);
                    running.add(onCluster(() -> start(batch)));
                }
            }

            private boolean collect(JavaFutureAction<List<SerializedJob.Reply>> batch) {
                if (!batch.isDone()) {
                    return false;
                }
                for (SerializedJob.Reply reply : onCluster(batch::get)) {
                    Outcome outcome = keep.apply(reply.outcome());
                    arrived.put(outcome.task(), outcome);
                }
                return true;
            }
        };
    }

    private JavaFutureAction<List<SerializedJob.Reply>> start(List<Integer> batch) {
        // The function is serialised, so it must not capture this object.
        Broadcast<SerializedJob> job = sent;
        return context.parallelize(batch, 1).map(task -> job.value().run(task)).collectAsync();
    }

    private static <T> T onCluster(Callable<T> work) {
        try {
            return work.call();
        } catch (Exception fault) {
            throw new CalculatorException(
                    "Spark gave up (" + cause(fault)
                            + "); see the executors' logs. All finished searches are in the run folder, and saddler resume goes on from them",
                    fault);
        }
    }

    /** The first line of the deepest cause. */
    static String cause(Throwable fault) {
        return fault.getCause() != null
                ? cause(fault.getCause())
                : String.valueOf(fault.getMessage()).lines().findFirst().orElse("");
    }

    @Override
    public void close() {
        context.close();
        serialized.close();
    }
}
