package dev.saddler.internal.search;

import dev.saddler.Checkpoints;
import dev.saddler.Progress;
import dev.saddler.ResultFactory;
import dev.saddler.internal.engine.EngineState;
import dev.saddler.internal.engine.EngineState.Modes;
import dev.saddler.internal.engine.EngineState.Region;
import dev.saddler.internal.engine.EngineState.Stalls;
import dev.saddler.internal.engine.EngineState.Valley;
import dev.saddler.internal.engine.EngineState.Window;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * A search between two iterations. {@link #encode} and {@link #decode} give the arrays that {@link Checkpoints} keep. Their
 * layout is part of the run folder's format: a number may be appended to an array, and none may move.
 */
record SearchState(
        EvaluatedPoint here,
        EvaluatedPoint best,
        List<Progress> history,
        long calls,
        long products,
        EngineState engine) {
    List<double[]> encode() {
        List<double[]> out = new ArrayList<>();
        out.add(row(here.energy(), best.energy(), history.size(), (double) calls, (double) products));
        boolean same = Arrays.equals(here.x(), best.x());
        out.addAll(List.of(here.x(), here.gradient(), same ? row() : best.x(), same ? row() : best.gradient()));
        history.forEach(p ->
                out.addAll(List.of(row((double) p.calls(), p.energy(), p.gradientNorm(), p.rho()), p.curvatures())));
        Region r = engine.region();
        Stalls s = engine.stalls();
        Window w = s.window();
        out.add(row(
                engine.zeroModesReleased() ? 1 : 0,
                engine.valley().wasUnstable() ? 1 : 0,
                engine.valley().left()));
        out.add(row(r.maxLength(), r.rho(), r.localScale(), r.refits(), r.lastRho()));
        out.add(row(
                s.steps(),
                s.climb(),
                s.softest(),
                s.lastEnergy(),
                s.smallestGradient(),
                s.lastProgress(),
                w.length(),
                w.convex()));
        out.addAll(List.of(
                w.first(),
                w.last(),
                row(
                        engine.modes().largestGradient(),
                        engine.modes().vectors().size(),
                        engine.modes().capacity())));
        out.addAll(engine.modes().vectors());
        return out;
    }

    static SearchState decode(List<double[]> arrays) {
        Deque<double[]> in = new ArrayDeque<>(arrays);
        double[] head = in.remove();
        var here = new EvaluatedPoint(in.remove(), head[0], in.remove());
        var best = new EvaluatedPoint(in.remove(), head[1], in.remove());
        List<Progress> history = new ArrayList<>();
        while (history.size() < head[2]) {
            double[] p = in.remove();
            history.add(ResultFactory.progress(history.size(), (long) p[0], p[1], p[2], in.remove(), p[3]));
        }
        double[] flags = Arrays.copyOf(in.remove(), 3);
        double[] r = in.remove();
        double[] s = in.remove();
        var window = new Window(in.remove(), in.remove(), s[6], (int) s[7]);
        double[] modes = Arrays.copyOf(in.remove(), 3);
        var engine = new EngineState(
                flags[0] > 0,
                new Valley(flags[1] > 0, (int) flags[2]),
                new Region(r[0], r[1], r[2], (int) r[3], r.length > 4 ? r[4] : Double.NaN),
                new Stalls((int) s[0], (int) s[1], s[2], s[3], s[4], (int) s[5], window),
                new Modes(modes[0], List.copyOf(in), (int) modes[2]));
        return new SearchState(
                here, best.x().length == 0 ? here : best, history, (long) head[3], (long) head[4], engine);
    }

    private static double[] row(double... numbers) {
        return numbers;
    }
}
