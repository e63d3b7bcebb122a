package dev.saddler;

import dev.saddler.internal.engine.Stepper;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** A search between two iterations, as {@link Checkpoints} keep it. */
record Snapshot(EvaluatedPoint here, EvaluatedPoint best, List<Progress> history) {
    List<double[]> save(Evaluator evaluator, Stepper stepper) {
        Deque<double[]> state = new ArrayDeque<>();
        state.add(new double[] {
            here.energy(), best.energy(), history.size(), (double) evaluator.calls(), (double) evaluator.products()
        });
        boolean same = Arrays.equals(here.x(), best.x());
        state.addAll(List.of(
                here.x(), here.gradient(), same ? new double[0] : best.x(), same ? new double[0] : best.gradient()));
        for (Progress progress : history) {
            state.add(
                    new double[] {(double) progress.calls(), progress.energy(), progress.gradientNorm(), progress.rho()
                    });
            state.add(progress.curvatures());
        }
        stepper.save(state);
        return List.copyOf(state);
    }

    /** Reads a state back, and puts the evaluator and a new stepper into it. */
    static Snapshot restore(List<double[]> saved, Evaluator evaluator, Stepper stepper) {
        Deque<double[]> state = new ArrayDeque<>(saved);
        double[] head = state.remove();
        var here = new EvaluatedPoint(state.remove(), head[0], state.remove());
        var best = new EvaluatedPoint(state.remove(), head[1], state.remove());
        List<Progress> history = new ArrayList<>();
        while (history.size() < head[2]) {
            double[] row = state.remove();
            history.add(new Progress(history.size(), (long) row[0], row[1], row[2], state.remove(), row[3]));
        }
        evaluator.restore((long) head[3], (long) head[4]);
        stepper.restore(state);
        return new Snapshot(here, best.x().length == 0 ? here : best, history);
    }
}
