package dev.saddler.runs.internal.command;

import com.google.gson.JsonObject;
import dev.saddler.Classification;
import dev.saddler.Options;
import dev.saddler.Saddler;
import dev.saddler.Verify;
import dev.saddler.atoms.AtomicSystem;
import dev.saddler.atoms.Vibrations;
import dev.saddler.runs.internal.record.Json;
import dev.saddler.runs.internal.record.Records;
import dev.saddler.runs.internal.task.OutcomeBuilder;
import dev.saddler.runs.internal.task.Task;
import java.util.Locale;
import java.util.Optional;

/** The task of {@code check}: a start classified as it stands. */
final class CheckWork {
    /** Up to these numbers of free coordinates all frequencies are worth their price: seconds of algebra, or 600 calls. */
    private static final int DENSE_CHEAP = 1000;

    private static final int DENSE_COSTLY = 300;

    private CheckWork() {}

    static void check(Task task, OutcomeBuilder sheet) {
        Options options = task.options();
        Optional<AtomicSystem> atoms =
                task.instance().atoms().filter(system -> task.options().verify() != Verify.NONE);
        if (atoms.isPresent() && task.start().length <= (task.problem().costlyEnergy() ? DENSE_COSTLY : DENSE_CHEAP)) {
            // The frequencies need the dense Hessian, and the index then comes with it.
            options = options.withVerify(Verify.FULL);
        }
        Classification found = Saddler.check(task.problem(), task.start(), options);
        String status = found.stationary() ? "stationary" : "not-stationary";
        JsonObject record = Records.of(task.name(), status, found.energy(), found.gradientNorm(), found.spectrum());
        record.add("regrets", Json.array(found.regrets()));
        long verify = found.evaluations().verify();
        if (atoms.isPresent()) {
            Vibrations vibrations = options.verify() == Verify.FULL
                    ? Vibrations.of(atoms.get(), task.start(), found.spectrum())
                    : Vibrations.lowest(atoms.get(), task.start());
            record.add("frequencies", Json.array(vibrations.frequencies()));
            verify += vibrations.calls();
        }
        record.addProperty("iterations", 0);
        record.add("evaluations", Records.evaluations(found.evaluations().search(), verify, 0));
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
