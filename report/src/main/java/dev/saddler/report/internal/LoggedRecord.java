package dev.saddler.report.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.saddler.runs.internal.record.Json;
import dev.saddler.runs.internal.record.Outcome;
import java.util.List;
import java.util.Set;

/**
 * The members of a record that totals and tables need.
 *
 * @param task from 0
 * @param place where the log has the task's line
 * @param evaluations of the search, of the index check, and Hessian products
 * @param point the point if it has two coordinates, and otherwise empty
 * @param startIndex the index at the start, or -1 if it is unknown
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record LoggedRecord(
        int task,
        long place,
        JsonObject record,
        String name,
        String status,
        double energy,
        double gradientNorm,
        double index,
        long[] evaluations,
        double[] point,
        int startIndex) {
    private static final Set<String> SUCCESSES = Set.of("converged", "unverified", "stationary");

    /** The records of a task; none if its line is damaged. */
    static List<LoggedRecord> of(Outcome outcome) {
        try {
            return outcome.records().stream().map(record -> of(outcome, record)).toList();
        } catch (RuntimeException damaged) {
            return List.of();
        }
    }

    private static LoggedRecord of(Outcome outcome, JsonObject record) {
        JsonObject spent = record.getAsJsonObject("evaluations");
        JsonArray point = record.getAsJsonArray("point");
        double startIndex = Json.toDouble(record.get("start_index"));
        return new LoggedRecord(
                outcome.task(),
                outcome.place(),
                record,
                record.get("name").getAsString(),
                record.get("status").getAsString(),
                Json.toDouble(record.get("energy")),
                Json.toDouble(record.get("gradient_norm")),
                Json.toDouble(record.get("index")),
                new long[] {
                    spent.get("search").getAsLong(),
                    spent.get("verify").getAsLong(),
                    spent.get("hessian_products").getAsLong()
                },
                point != null && point.size() == 2 ? Json.toDoubles(point) : new double[0],
                Double.isNaN(startIndex) ? -1 : (int) startIndex);
    }

    /** Whether the point is under the tolerance, and not known to have the wrong index. */
    boolean succeeded() {
        return SUCCESSES.contains(status);
    }

    /** The search's calls and products. */
    long cost() {
        return evaluations[0] + evaluations[2];
    }
}
