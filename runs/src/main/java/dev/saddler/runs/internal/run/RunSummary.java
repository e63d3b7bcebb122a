package dev.saddler.runs.internal.run;

import dev.saddler.runs.internal.command.Command;
import dev.saddler.runs.internal.command.Job;
import dev.saddler.runs.internal.record.Exit;
import dev.saddler.runs.internal.record.JsonBuilder;
import dev.saddler.runs.internal.record.JsonValue;
import dev.saddler.runs.internal.record.Member;
import dev.saddler.runs.internal.record.Outcome;
import dev.saddler.runs.internal.record.PointRecord;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The counts of a run, and for a {@code find} of several searches, which of them reached the same point. */
public final class RunSummary implements JsonValue {
    private final Map<String, Integer> statuses = new LinkedHashMap<>();
    private int exit = Exit.DONE;
    private long calls;

    private final Optional<PointGroups> groups;

    RunSummary(Job job) {
        groups = job.command() == Command.FIND && job.size() > 1
                ? Optional.of(new PointGroups(job.problems(), job.lengthScale()))
                : Optional.empty();
    }

    void add(Outcome outcome) {
        exit = Math.max(exit, outcome.exit());
        for (PointRecord record : outcome.records()) {
            if (outcome.exit() == Exit.DONE) {
                groups.ifPresent(equal -> equal.add(outcome.source(), record));
            }
            statuses.merge(record.get(Member.STATUS), 1, Integer::sum);
            calls += record.get(Member.EVALUATIONS).total();
        }
    }

    public Optional<PointGroups> groups() {
        return groups;
    }

    /** The content of {@code summary.json}. */
    @Override
    public Object toJson() {
        return new JsonBuilder()
                .put("statuses", statuses)
                .put("calls", calls)
                .put("groups", groups.map(PointGroups::sorted))
                .put("ungrouped", groups.map(PointGroups::ungrouped));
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
