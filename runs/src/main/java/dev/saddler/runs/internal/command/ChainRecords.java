package dev.saddler.runs.internal.command;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.saddler.Chain;
import dev.saddler.Profile;
import dev.saddler.Result;
import dev.saddler.Status;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.PathEnd;
import dev.saddler.runs.internal.problem.ProblemSet;
import dev.saddler.runs.internal.record.Json;
import dev.saddler.runs.internal.record.Outcome;
import dev.saddler.runs.internal.record.Records;
import dev.saddler.runs.internal.task.OutcomeBuilder;
import dev.saddler.runs.internal.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The tasks of {@code descend} and {@code path}: a chain of minima and saddles each. */
final class ChainRecords {
    private final ProblemSet subject;
    private final Optional<Double> temperature;

    ChainRecords(ProblemSet subject, Settings settings) {
        this.subject = subject;
        temperature = settings.positive(Key.TEMPERATURE);
    }

    void descend(Task task, OutcomeBuilder sheet) {
        enter(task, sheet, Chain.descend(task.problem(), task.start(), task.options()), true);
    }

    void join(Task task, OutcomeBuilder sheet) {
        PathEnd end = PairedStarts.end(subject.ends(), task.number());
        enter(task, sheet, Chain.between(task.problem(), task.start(), end.in(task.instance()), task.options()), false);
    }

    /** {@code fromSaddle} says what was looked for, if the chain is one failed search. */
    private void enter(Task task, OutcomeBuilder sheet, Chain chain, boolean fromSaddle) {
        List<Result> points = chain.points();
        List<JsonObject> records = new ArrayList<>();
        var crossings = new BarrierRates(
                task.problem(), chain.status() == Status.CALCULATOR_FAILED ? Optional.empty() : temperature);
        int gap = chain.gap().orElse(points.size());
        for (int i = 0, minima = 0, saddles = 0; i < points.size(); i++) {
            boolean saddle = points.size() == 1 ? fromSaddle : (i > gap ? i - gap - 1 : i) % 2 == 1;
            String name = task.name() + (saddle ? ".ts" + ++saddles : ".min" + ++minima);
            records.add(Records.of(name, points.get(i)));
            if (saddle && points.size() > 1) {
                crossings.enter(records.get(i), points.get(i - 1), points.get(i), points.get(i + 1));
            }
        }
        var marks = new JsonArray();
        int[] samples = chain.profile().marks();
        for (int i = 0; i < points.size(); i++) {
            sheet.add(
                    records.get(i),
                    task.instance(),
                    points.get(i).point(),
                    points.get(i).spectrum());
            marks.add(samples[i]);
            if (i == gap) {
                sheet.add(Records.failure(
                        task.name() + ".gap", chain.status(), chain.message().orElseThrow(), 0));
                marks.add(samples[i]);
            }
        }
        sheet.ended(chain.status());
        if (sheet.filed() && points.size() > 1) {
            file(task, sheet, chain.profile(), marks);
        }
    }

    private void file(Task task, OutcomeBuilder sheet, Profile profile, JsonArray marks) {
        var detail = new JsonObject();
        double[] energies = profile.energies();
        detail.add("distance", Json.rough(profile.distances()));
        detail.add("energy", Json.array(energies));
        detail.add("marks", marks);
        List<double[]> points = profile.points();
        if (task.start().length == 2) {
            var plane = new JsonArray();
            points.forEach(point -> plane.add(Json.rough(point)));
            detail.add("points", plane);
        }
        sheet.detail("profile", detail);
        String stem = Outcome.stem(task.number(), 0) + "-path";
        var table = new StringBuilder("distance,energy\n");
        double[] distances = profile.distances();
        for (int i = 0; i < energies.length; i++) {
            table.append(distances[i]).append(',').append(energies[i]).append('\n');
        }
        sheet.file(stem + ".csv", table.toString());
        subject.collection().filter(name -> !points.isEmpty()).ifPresent(name -> {
            var film = new StringBuilder();
            for (int i = 0; i < energies.length; i++) {
                var frame = new JsonObject();
                frame.addProperty("name", task.name());
                frame.add("energy", Json.number(energies[i]));
                film.append(
                        subject.collect(task.source(), frame, task.instance().expand(points.get(i))));
            }
            sheet.file(stem + name.substring(name.lastIndexOf('.')), film.toString());
        });
    }
}
