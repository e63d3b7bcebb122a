package dev.saddler.report.internal;

import dev.saddler.runs.internal.record.CallCounts;
import dev.saddler.runs.internal.record.JsonBuilder;
import dev.saddler.runs.internal.record.Member;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The totals of a run, over all its records. */
final class RunTotals {
    /** Costs keep three digits, which bounds their number and is finer than any bar of the histogram. */
    private static final int EXACT_COSTS = 1000;

    private final Map<String, Map<Long, Integer>> costs = new TreeMap<>();
    private CallCounts calls = CallCounts.NONE;
    private int searches;

    /** Counts the records of one task. */
    void add(List<LoggedRecord> records) {
        searches++;
        for (LoggedRecord logged : records) {
            CallCounts own = logged.record().get(Member.EVALUATIONS);
            long unit = 1;
            while (own.searchCost() / unit >= EXACT_COSTS) {
                unit *= 10;
            }
            costs.computeIfAbsent(logged.status(), status -> new TreeMap<>())
                    .merge(own.searchCost() / unit * unit, 1, Integer::sum);
            calls = calls.plus(own);
        }
    }

    int searches() {
        return searches;
    }

    JsonBuilder toJson() {
        List<JsonBuilder> groups = new ArrayList<>();
        costs.forEach((status, counts) -> counts.forEach((cost, count) -> groups.add(
                new JsonBuilder().put("status", status).put("cost", cost).put("count", count))));
        return new JsonBuilder()
                .put("searches", searches)
                .putAll(calls.toJson().toJson().asMap())
                .put("groups", groups);
    }
}
