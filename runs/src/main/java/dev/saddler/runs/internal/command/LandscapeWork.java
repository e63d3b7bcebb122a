package dev.saddler.runs.internal.command;

import dev.saddler.Landscape;
import dev.saddler.LandscapeOptions;
import dev.saddler.ProblemSource;
import dev.saddler.Result;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.ProblemInstance;
import dev.saddler.runs.internal.problem.ProblemSet;
import dev.saddler.runs.internal.record.GraphMl;
import dev.saddler.runs.internal.record.Member;
import dev.saddler.runs.internal.record.PointRecord;
import dev.saddler.runs.internal.task.OutcomeBuilder;
import dev.saddler.runs.internal.task.Starts;
import dev.saddler.runs.internal.task.Task;
import dev.saddler.runs.internal.task.Work;
import dev.saddler.runs.internal.vibration.BarrierRates;
import dev.saddler.runs.internal.vibration.Conditions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** {@code landscape}: one task, which runs its own searches in parallel. */
final class LandscapeWork implements Work {
    /** More points than this fill the heap with their records alone. */
    private static final int MOST_POINTS = 1_000_000;

    private final ProblemSet problems;
    private final Starts starts;
    private final LandscapeOptions bounds;
    private final Optional<Conditions> conditions;

    LandscapeWork(ProblemSet problems, Settings settings) {
        starts = new GivenStarts("landscape", problems, settings);
        if (problems.starts() > 1) {
            throw settings.fault(
                    settings.has(Key.ATOMS) ? Key.ATOMS : Key.START,
                    "a landscape grows from one start, and there are " + problems.starts() + "; give one of them");
        }
        this.problems = problems;
        LandscapeOptions options = LandscapeOptions.defaults()
                .withThreads(problems.threads(settings))
                .withSymmetricStart(settings.has(Key.DENSITY));
        options = settings.whole(Key.MAX_INDEX, 0).map(options::withMaxIndex).orElse(options);
        options = settings.number(Key.MAX_ENERGY).map(options::withMaxEnergy).orElse(options);
        bounds = settings.whole(Key.MAX_POINTS, 1).map(options::withMaxPoints).orElse(options);
        if (bounds.maxPoints() > MOST_POINTS) {
            throw settings.fault(Key.MAX_POINTS, "a landscape holds at most " + MOST_POINTS + " points; give fewer");
        }
        conditions = Conditions.read(settings);
    }

    @Override
    public Starts starts() {
        return starts;
    }

    @Override
    public void run(Task task, OutcomeBuilder out) {
        // Each search opens its own instance: the history of a shared neighbour list would change the last digits.
        ProblemSource source = work -> {
            try (ProblemInstance own = problems.open(task.source(), task.store()::journal)) {
                work.accept(own.problem());
            }
        };
        Landscape landscape = Landscape.explore(
                task.problem(),
                source,
                task.start(),
                bounds.withSearch(task.options()).withMemory(task.store().searches()));
        List<Result> points = landscape.points();
        var rates = new BarrierRates(task, task.problem(), landscape.status(), conditions, false);
        List<PointRecord> records = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            List<Integer> down = landscape.down(i);
            PointRecord record = PointRecord.of("point-" + (i + 1), points.get(i))
                    .with(Member.ID, i + 1)
                    .with(
                            Member.DOWN,
                            down.stream().mapToInt(lower -> lower + 1).toArray());
            if (points.get(i).index().orElse(0) == 1 && down.size() == 2) {
                record = rates.addTo(record, points.get(down.get(0)), points.get(i), points.get(down.get(1)));
            }
            records.add(record);
        }
        for (int i = 0; i < points.size(); i++) {
            rates.emit(records.get(i), points.get(i), task, out);
        }
        out.ended(landscape.status());
        out.ending(landscape.ending());
        if (out.hasFolder()) {
            out.file("landscape.graphml", GraphMl.of(records));
        }
    }
}
