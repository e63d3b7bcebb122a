package dev.saddler.runs.internal.run;

import com.google.gson.JsonObject;
import dev.saddler.runs.internal.work.Exit;
import dev.saddler.runs.internal.work.Outcome;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** The counts of a run. */
public final class Summary {
    private final Map<String, Integer> statuses = new LinkedHashMap<>();
    private int exit = Exit.DONE;
    private long calls;

    Summary() {}

    void add(Outcome outcome) {
        exit = Math.max(exit, outcome.exit());
        for (JsonObject record : outcome.records()) {
            statuses.merge(record.get("status").getAsString(), 1, Integer::sum);
            record.getAsJsonObject("evaluations")
                    .entrySet()
                    .forEach(kind -> calls += kind.getValue().getAsLong());
        }
    }

    /** The highest exit code of any task. */
    public int exit() {
        return exit;
    }

    /** How many records have each status. */
    public Map<String, Integer> statuses() {
        return Collections.unmodifiableMap(statuses);
    }

    /** All calls and Hessian products, those of the index checks included. */
    public long calls() {
        return calls;
    }
}
