package dev.saddler.runs.internal.paper;

import com.google.gson.JsonObject;
import dev.saddler.runs.internal.input.Settings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A table of computed results, beside the paper's in the columns whose names begin with {@code paper}. */
public final class ComparisonTable {
    private final String name;
    private final String caption;
    private final List<String> columns;
    private final List<List<Object>> rows = new ArrayList<>();

    ComparisonTable(String name, String caption, String... columns) {
        this.name = name;
        this.caption = caption;
        this.columns = List.of(columns);
    }
    /** Adds a row of numbers and texts. An empty text stands for no value. */
    void add(Object... cells) {
        rows.add(List.of(cells));
    }
    /** One record a row. */
    public List<JsonObject> records(Experiment experiment) {
        List<JsonObject> records = new ArrayList<>();
        for (List<Object> row : rows) {
            var record = new JsonObject();
            record.addProperty("experiment", Settings.label(experiment));
            record.addProperty("table", name);
            for (int i = 0; i < columns.size(); i++) {
                if (row.get(i) instanceof Number number) {
                    record.addProperty(columns.get(i), number);
                } else {
                    record.addProperty(
                            columns.get(i),
                            row.get(i).equals("") ? null : row.get(i).toString());
                }
            }
            records.add(record);
        }
        return records;
    }
    /** The caption and the aligned rows. */
    public String text() {
        List<List<String>> lines = new ArrayList<>(List.of(columns));
        rows.forEach(row -> lines.add(row.stream().map(ComparisonTable::show).toList()));
        int[] widths = new int[columns.size()];
        Arrays.setAll(
                widths,
                i -> lines.stream().mapToInt(line -> line.get(i).length()).max().orElseThrow());
        var text = new StringBuilder(caption + "\n\n");
        for (List<String> line : lines) {
            var padded = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                padded.append("  ")
                        .append(line.get(i))
                        .append(" ".repeat(widths[i] - line.get(i).length()));
            }
            text.append(padded.toString().stripTrailing()).append('\n');
        }
        return text.append('\n').toString();
    }

    static String show(Object cell) {
        if (cell instanceof Double number) {
            return new BigDecimal(number)
                    .round(new MathContext(9))
                    .stripTrailingZeros()
                    .toPlainString();
        }
        return cell.equals("") ? "-" : cell.toString();
    }
}
