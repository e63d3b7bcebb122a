package dev.saddler.runs.internal.vibration;

import dev.saddler.CalculatorException;
import dev.saddler.Problem;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.BatchEnergy;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.parallel.Futures;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.ProblemInstance;
import dev.saddler.runs.internal.problem.ProblemSet;
import dev.saddler.runs.internal.task.Task;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Spreads the calls of a dense Hessian over several workers of an outside calculator. The answers are those of one worker. */
public final class ParallelCalls implements BatchEnergy {
    private final ProblemSet problems;
    private final Task task;
    private final int workers;
    private final Map<DoubleBuffer, EvaluatedPoint> prepared = new ConcurrentHashMap<>();

    private ParallelCalls(ProblemSet problems, Task task, int workers) {
        this.problems = problems;
        this.task = task;
        this.workers = workers;
    }

    /** Gives a task's problem the threads that the other starts leave free. */
    public static Function<Task, Problem> of(ProblemSet problems, Settings settings) {
        int workers = problems.external() ? problems.threads(settings) / problems.starts() : 1;
        return task ->
                workers > 1 ? task.problem().withEnergy(new ParallelCalls(problems, task, workers)) : task.problem();
    }

    @Override
    public void prepare(List<double[]> points) {
        Queue<double[]> waiting = new ConcurrentLinkedQueue<>(points);
        ExecutorService pool = Futures.pool(workers);
        try {
            List<Future<Optional<CalculatorException>>> running = IntStream.range(0, Math.min(workers, points.size()))
                    .mapToObj(worker -> pool.submit(() -> work(waiting)))
                    .toList();
            // The calls under way are awaited, and so journaled, before a failure is passed on.
            running.stream().map(Futures::await).toList().stream()
                    .flatMap(Optional::stream)
                    .findFirst()
                    .ifPresent(fault -> {
                        throw fault;
                    });
        } finally {
            pool.shutdownNow();
        }
    }

    private Optional<CalculatorException> work(Queue<double[]> waiting) {
        try (ProblemInstance own = problems.open(task.source(), task.store()::journal)) {
            for (double[] x = waiting.poll(); x != null; x = waiting.poll()) {
                double[] gradient = new double[x.length];
                prepared.put(
                        DoubleBuffer.wrap(x),
                        new EvaluatedPoint(x, own.problem().energy().evaluate(x, gradient), gradient));
            }
            return Optional.empty();
        } catch (CalculatorException fault) {
            waiting.clear();
            return Optional.of(fault);
        }
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        EvaluatedPoint answer = prepared.remove(DoubleBuffer.wrap(x));
        if (answer == null) {
            return task.problem().energy().evaluate(x, gradient);
        }
        Vectors.copy(answer.gradient(), gradient);
        return answer.energy();
    }
}
