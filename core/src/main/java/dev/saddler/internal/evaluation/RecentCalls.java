package dev.saddler.internal.evaluation;

import dev.saddler.Problem;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Keeps the latest answers of an energy, so that the next search or descent can fit its first model to them. */
public final class RecentCalls {
    private final Deque<EvaluatedPoint> answers = new ArrayDeque<>();
    private final Problem problem;

    /** Keeps at most {@code capacity} finite answers of the calls that go through {@link #problem}. */
    public RecentCalls(Problem given, int capacity) {
        Problem recording = given.withEnergy((x, gradient) -> {
            double energy = given.energy().evaluate(x, gradient);
            if (Double.isFinite(energy) && Vectors.finite(gradient)) {
                answers.addLast(new EvaluatedPoint(x.clone(), energy, gradient.clone()));
            }
            if (answers.size() > capacity) {
                answers.removeFirst();
            }
            return energy;
        });
        problem = given.hessian().map(recording::withHessian).orElse(recording);
    }

    public Problem problem() {
        return problem;
    }

    /** The answers, oldest first. */
    public List<EvaluatedPoint> answers() {
        return List.copyOf(answers);
    }

    /** The answers with that at {@code x} moved to the end, or nothing if there is none at {@code x}. */
    public Optional<List<EvaluatedPoint>> endingAt(double[] x) {
        List<EvaluatedPoint> ordered = new ArrayList<>(answers);
        ordered.sort(Comparator.comparing(answer -> Arrays.equals(answer.x(), x)));
        return Optional.of(ordered)
                .filter(list -> !list.isEmpty()
                        && Arrays.equals(list.get(list.size() - 1).x(), x));
    }

    /** Forgets all answers but these. */
    public void reset(List<EvaluatedPoint> kept) {
        answers.clear();
        answers.addAll(kept);
    }
}
