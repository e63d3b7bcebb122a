package dev.saddler.runs.internal.paper;

import dev.saddler.internal.text.Text;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.record.JsonBuilder;
import dev.saddler.runs.internal.record.JsonLines;
import java.io.ByteArrayOutputStream;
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

    /** {@code header} has the names of the columns, with spaces between them. */
    ComparisonTable(String name, String caption, String header) {
        this.name = name;
        this.caption = caption;
        this.columns = Text.words(header);
    }
    /** Adds a row of numbers and texts. An empty text stands for no value. */
    void add(Object... cells) {
        rows.add(List.of(cells));
    }
    /** The table as JSON Lines in UTF-8, with one record for each row. */
    public byte[] jsonLines(Experiment experiment) {
        var lines = new ByteArrayOutputStream();
        for (List<Object> row : rows) {
            var record = new JsonBuilder()
                    .put("experiment", Settings.label(experiment))
                    .put("table", name);
            for (int i = 0; i < columns.size(); i++) {
                record.put(columns.get(i), row.get(i).equals("") ? Double.NaN : row.get(i));
            }
            lines.writeBytes(JsonLines.line(record));
        }
        return lines.toByteArray();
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
