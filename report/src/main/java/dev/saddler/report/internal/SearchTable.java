package dev.saddler.report.internal;

import dev.saddler.runs.internal.record.CallCounts;
import dev.saddler.runs.internal.record.Json;
import dev.saddler.runs.internal.record.Member;
import dev.saddler.runs.internal.record.PointRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.LongStream;

/** The table of searches: all of them if they fit, and otherwise every 2nd, 4th, 8th and so on. */
final class SearchTable {
    /** Enough for 10,000 rows with long names, and about as many as a browser sorts without a pause. */
    private static final int CAPACITY = 1_600_000;

    private static final int LONGEST_NAME = 200;

    private record Row(int ordinal, long offset, List<Object> cells, int size) {}

    private final List<Row> rows = new ArrayList<>();
    private int offered;
    private int stride = 1;
    private int size;

    void add(LoggedRecord logged) {
        int ordinal = offered++;
        if (ordinal % stride != 0) {
            return;
        }
        List<Object> cells = cells(logged);
        var row = new Row(ordinal, logged.offset(), cells, PageLimits.size(cells));
        rows.add(row);
        size += row.size;
        if (size > CAPACITY) {
            stride *= 2;
            rows.removeIf(old -> old.ordinal % stride != 0);
            size = rows.stream().mapToInt(Row::size).sum();
        }
    }

    /** In the order in which {@code run.js} reads them. */
    private static List<Object> cells(LoggedRecord logged) {
        PointRecord record = logged.record();
        OptionalInt index = record.get(Member.INDEX);
        CallCounts calls = record.get(Member.EVALUATIONS);
        String name = PageLimits.cut(record.get(Member.NAME), LONGEST_NAME);
        List<Object> cells =
                new ArrayList<>(List.of(logged.task() + 1, name, logged.status(), record.get(Member.ENERGY)));
        cells.addAll(Json.floats(record.get(Member.GRADIENT_NORM), index.isPresent() ? index.getAsInt() : Double.NaN));
        cells.addAll(List.of(calls.search(), calls.verify(), calls.hessianProducts()));
        if (calls.connect() > 0) {
            cells.add(calls.connect());
        }
        return cells;
    }

    int count() {
        return rows.size();
    }

    LongStream offsets() {
        return rows.stream().mapToLong(Row::offset);
    }

    List<List<Object>> toJson() {
        return rows.stream().map(Row::cells).toList();
    }
}
