package dev.saddler.runs.internal.run;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.saddler.runs.internal.command.Command;
import dev.saddler.runs.internal.command.Job;
import dev.saddler.runs.internal.record.Exit;
import dev.saddler.runs.internal.record.Outcome;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The counts of a run, and for a {@code find} of several searches, which of them reached the same point. */
public final class RunSummary {
    private final Map<String, Integer> statuses = new LinkedHashMap<>();
    private int exit = Exit.DONE;
    private long calls;

    private final Optional<PointGroups> groups;

    RunSummary(Job job) {
        groups = job.command() == Command.FIND && job.size() > 1
                ? Optional.of(new PointGroups(job.subject(), job.lengthScale()))
                : Optional.empty();
    }

    void add(Outcome outcome) {
        exit = Math.max(exit, outcome.exit());
        for (JsonObject record : outcome.records()) {
            if (outcome.exit() == Exit.DONE) {
                groups.ifPresent(equal -> equal.add(outcome.source(), record));
            }
            statuses.merge(record.get("status").getAsString(), 1, Integer::sum);
            record.getAsJsonObject("evaluations")
                    .entrySet()
                    .forEach(kind -> calls += kind.getValue().getAsLong());
        }
    }

    public Optional<PointGroups> groups() {
        return groups;
    }

    /** The content of {@code summary.json}. */
    JsonObject toJson() {
        var json = new JsonObject();
        var counts = new JsonObject();
        statuses.forEach(counts::addProperty);
        json.add("statuses", counts);
        json.addProperty("calls", calls);
        groups.ifPresent(equal -> {
            var list = new JsonArray();
            equal.sorted().forEach(group -> list.add(group.toJson()));
            json.add("groups", list);
            json.addProperty("ungrouped", equal.ungrouped());
        });
        return json;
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
