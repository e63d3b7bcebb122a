package dev.saddler.report.internal;

import com.google.gson.JsonArray;
import dev.saddler.runs.internal.record.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** The table of searches: all of them if they fit, and otherwise every 2nd, 4th, 8th and so on. */
final class SearchTable {
    /** Enough for 10,000 rows with long names, and about as many as a browser sorts without a pause. */
    private static final int ROOM = 1_600_000;

    private static final int LONGEST_NAME = 200;

    private record Row(int ordinal, long place, JsonArray cells, int size) {}

    private final List<Row> rows = new ArrayList<>();
    private int offered;
    private int stride = 1;
    private int size;

    void add(LoggedRecord brief) {
        int ordinal = offered++;
        if (ordinal % stride != 0) {
            return;
        }
        JsonArray cells = cells(brief);
        var row = new Row(ordinal, brief.place(), cells, PageLimits.size(cells));
        rows.add(row);
        size += row.size;
        if (size > ROOM) {
            stride *= 2;
            rows.removeIf(old -> old.ordinal % stride != 0);
            size = rows.stream().mapToInt(Row::size).sum();
        }
    }

    /** In the order in which {@code run.js} reads them. */
    private static JsonArray cells(LoggedRecord brief) {
        var cells = new JsonArray();
        cells.add(brief.task() + 1);
        cells.add(PageLimits.cut(brief.name(), LONGEST_NAME));
        cells.add(brief.status());
        cells.add(Json.number(brief.energy()));
        cells.addAll(Json.rough(new double[] {brief.gradientNorm(), brief.index()}));
        Arrays.stream(brief.evaluations()).forEach(cells::add);
        return cells;
    }

    int count() {
        return rows.size();
    }

    LongStream places() {
        return rows.stream().mapToLong(Row::place);
    }

    JsonArray toJson() {
        var json = new JsonArray(rows.size());
        rows.forEach(row -> json.add(row.cells));
        return json;
    }
}
