package dev.saddler.runs.internal.command;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.saddler.Landscape;
import dev.saddler.LandscapeOptions;
import dev.saddler.ProblemSource;
import dev.saddler.Result;
import dev.saddler.Status;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.ProblemInstance;
import dev.saddler.runs.internal.problem.ProblemSet;
import dev.saddler.runs.internal.record.Records;
import dev.saddler.runs.internal.task.OutcomeBuilder;
import dev.saddler.runs.internal.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The task of {@code landscape}, which runs its own searches side by side. */
final class LandscapeWork {
    /** More points than this fill the heap with their records alone. */
    private static final int MOST_POINTS = 1_000_000;

    private final ProblemSet subject;
    private final LandscapeOptions bounds;
    private final Optional<Double> temperature;

    LandscapeWork(ProblemSet subject, Settings settings, int threads) {
        if (subject.starts() > 1) {
            throw settings.fault(
                    settings.has(Key.ATOMS) ? Key.ATOMS : Key.START,
                    "a landscape grows from one start, and there are " + subject.starts() + "; give one of them");
        }
        this.subject = subject;
        LandscapeOptions options = LandscapeOptions.defaults().withThreads(threads);
        options = settings.whole(Key.MAX_INDEX, 0).map(options::withMaxIndex).orElse(options);
        options = settings.number(Key.MAX_ENERGY).map(options::withMaxEnergy).orElse(options);
        bounds = settings.whole(Key.MAX_POINTS, 1).map(options::withMaxPoints).orElse(options);
        if (bounds.maxPoints() > MOST_POINTS) {
            throw settings.fault(Key.MAX_POINTS, "a landscape holds at most " + MOST_POINTS + " points; give fewer");
        }
        temperature = settings.positive(Key.TEMPERATURE);
    }

    void explore(Task task, OutcomeBuilder sheet) {
        // An instance's neighbour lists remember where it has been, which would show in the last digits of a shared
        // one.
        ProblemSource source = work -> {
            try (ProblemInstance own = subject.open(task.source(), task.store()::journal)) {
                work.accept(own.problem());
            }
        };
        Landscape landscape = Landscape.explore(
                task.problem(),
                source,
                task.start(),
                bounds.withSearch(task.options()).withMemory(task.store().searches()));
        List<Result> points = landscape.points();
        var crossings = new BarrierRates(
                task.problem(), landscape.status() == Status.CALCULATOR_FAILED ? Optional.empty() : temperature);
        List<JsonObject> records = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            JsonObject record = Records.of("point-" + (i + 1), points.get(i));
            List<Integer> down = landscape.down(i);
            var ids = new JsonArray();
            down.forEach(place -> ids.add(place + 1));
            record.addProperty("id", i + 1);
            record.add("down", ids);
            if (points.get(i).index().orElse(0) == 1 && down.size() == 2) {
                crossings.enter(record, points.get(down.get(0)), points.get(i), points.get(down.get(1)));
            }
            records.add(record);
        }
        for (int i = 0; i < points.size(); i++) {
            sheet.add(
                    records.get(i),
                    task.instance(),
                    points.get(i).point(),
                    points.get(i).spectrum());
        }
        sheet.ended(landscape.status());
        sheet.ending(landscape.ending());
        if (sheet.filed()) {
            sheet.file("landscape.graphml", GraphMl.of(records));
        }
    }
}
