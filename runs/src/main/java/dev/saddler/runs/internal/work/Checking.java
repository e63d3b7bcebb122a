package dev.saddler.runs.internal.work;

import com.google.gson.JsonObject;
import dev.saddler.Classification;
import dev.saddler.Saddler;
import dev.saddler.runs.internal.json.Json;
import java.util.Locale;

/** The task of {@code check}: a start classified as it stands. */
final class Checking {
    private Checking() {}

    static void check(Task task, Sheet sheet) {
        Classification found = Saddler.check(task.problem(), task.start(), task.options());
        String status = found.stationary() ? "stationary" : "not-stationary";
        JsonObject record = Records.of(task.name(), status, found.energy(), found.gradientNorm(), found.spectrum());
        record.add("regrets", Json.array(found.regrets()));
        record.addProperty("iterations", 0);
        record.add("evaluations", Records.evaluations(found.evaluations()));
        if (!found.stationary()) {
            record.addProperty(
                    "message",
                    String.format(
                            Locale.ROOT,
                            "The gradient, of norm %.3g, is above the tolerance. Use find to refine this point.",
                            found.gradientNorm()));
        }
        sheet.add(record, task.instance(), task.start(), found.spectrum());
    }
}
