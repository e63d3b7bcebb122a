package dev.saddler.runs.internal.command;

import com.google.gson.JsonArray;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import dev.saddler.Classification;
import dev.saddler.Evaluations;
import dev.saddler.Options;
import dev.saddler.ProgressListener;
import dev.saddler.Result;
import dev.saddler.Saddler;
import dev.saddler.Status;
import dev.saddler.Verify;
import dev.saddler.runs.internal.record.Json;
import dev.saddler.runs.internal.record.Records;
import dev.saddler.runs.internal.task.OutcomeBuilder;
import dev.saddler.runs.internal.task.Task;

/** The tasks of {@code find} and {@code basins}: one search each. */
final class FindWork {
    private FindWork() {}

    static void find(Task task, OutcomeBuilder sheet) {
        var track = new JsonArray();
        Options options = task.options().withCheckpoints(task.store().checkpoints());
        if (task.start().length == 2 && sheet.filed()) {
            ProgressListener outer = options.listener();
            options = options.withListener((progress, point) -> {
                track.add(Json.rough(point));
                return outer.onIteration(progress, point);
            });
            sheet.detail("track", track);
        }
        Result result = Saddler.find(task.problem(), task.start(), options);
        enter(task, sheet, result, Records.of(task.name(), result));
    }

    static void basin(Task task, OutcomeBuilder sheet) {
        Result result = Saddler.find(task.problem(), task.start(), task.options());
        JsonObject record = Records.of(task.name(), result);
        record.add("start", Json.array(task.start()));
        record.add("start_index", JsonNull.INSTANCE);
        if (result.status() != Status.CALCULATOR_FAILED) {
            Classification start =
                    Saddler.inspect(task.problem(), task.start(), task.options().withVerify(Verify.FULL));
            record.add("start_index", Json.number(start.spectrum().index()));
            Evaluations spent = result.evaluations();
            long verify = spent.verify()
                    + start.evaluations().search()
                    + start.evaluations().verify();
            record.add("evaluations", Records.evaluations(spent.search(), verify, spent.hessianProducts()));
        }
        enter(task, sheet, result, record);
    }

    private static void enter(Task task, OutcomeBuilder sheet, Result result, JsonObject record) {
        sheet.add(record, task.instance(), result.point(), result.spectrum());
        // Without a check, a point under the tolerance is all that was asked for.
        boolean unchecked =
                result.status() == Status.UNVERIFIED && task.options().verify() == Verify.NONE;
        sheet.ended(unchecked ? Status.CONVERGED : result.status());
        if (sheet.filed()) {
            sheet.detail("history", Records.history(result.history()));
        }
    }
}
