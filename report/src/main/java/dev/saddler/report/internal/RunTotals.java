package dev.saddler.report.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The totals of a run, over all its records. */
final class RunTotals {
    /** Costs keep three digits, which bounds their number and is finer than any bar of the histogram. */
    private static final int EXACT_COSTS = 1000;

    private final Map<String, Map<Long, Integer>> costs = new TreeMap<>();
    private final long[] evaluations = new long[3];
    private int searches;

    /** Counts the records of one task. */
    void add(List<LoggedRecord> briefs) {
        searches++;
        for (LoggedRecord brief : briefs) {
            long unit = 1;
            while (brief.cost() / unit >= EXACT_COSTS) {
                unit *= 10;
            }
            costs.computeIfAbsent(brief.status(), status -> new TreeMap<>())
                    .merge(brief.cost() / unit * unit, 1, Integer::sum);
            Arrays.setAll(evaluations, kind -> evaluations[kind] + brief.evaluations()[kind]);
        }
    }

    int searches() {
        return searches;
    }

    JsonObject toJson() {
        var groups = new JsonArray();
        costs.forEach((status, counts) -> counts.forEach((cost, count) -> {
            var group = new JsonObject();
            group.addProperty("status", status);
            group.addProperty("cost", cost);
            group.addProperty("count", count);
            groups.add(group);
        }));
        var json = new JsonObject();
        json.addProperty("searches", searches);
        json.addProperty("search", evaluations[0]);
        json.addProperty("verify", evaluations[1]);
        json.addProperty("hessian_products", evaluations[2]);
        json.add("groups", groups);
        return json;
    }
}
