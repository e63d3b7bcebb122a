package dev.saddler.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.saddler.internal.text.Text;
import dev.saddler.runs.internal.command.Command;
import dev.saddler.runs.internal.record.Json;
import dev.saddler.runs.internal.run.PointGroups;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Prints records for people: a row for each, with its message and its rarer members on lines below. */
final class RecordTable {
    /** Negative for columns that are flush left. */
    private static final int[] WIDTHS = {-14, -14, 18, 9, 5, 6, 6, 11};

    private static final List<String> TITLES =
            List.of("name", "status", "energy", "gradient", "index", "calls", "verify", "lowest");

    /** Longer lists are cut short, and longer points are left to the run folder. */
    private static final int MOST_SHOWN = 6;

    /** The groups that are listed after the table. The run folder has all. */
    private static final int MOST_GROUPS = 20;

    private final Command command;
    private int nameWidth = -WIDTHS[0];
    private final PrintStream out;
    private boolean titled;

    RecordTable(Command command, PrintStream out) {
        this.command = command;
        this.out = out;
    }

    void print(JsonObject record, boolean withMessage) {
        JsonArray point = record.getAsJsonArray("point");
        boolean shown = point != null && point.size() <= MOST_SHOWN;
        if (!titled) {
            // The names of a run are about as long as its first.
            nameWidth = Math.max(nameWidth, record.get("name").getAsString().length() + 2);
            row(TITLES, shown ? "point" : "");
        }
        titled = true;
        JsonObject spent = record.getAsJsonObject("evaluations");
        JsonArray values = record.getAsJsonArray("eigenvalues");
        row(
                List.of(
                        Text.printable(record.get("name").getAsString()),
                        record.get("status").getAsString(),
                        digits(record.get("energy"), 12),
                        digits(record.get("gradient_norm"), 2),
                        digits(record.get("index"), 9),
                        Long.toString(spent.get("search").getAsLong()
                                + spent.get("hessian_products").getAsLong()),
                        spent.get("verify").getAsString(),
                        values.isEmpty() ? "-" : digits(values.get(0), 5)),
                (shown ? list(point, 9, MOST_SHOWN) : "")
                        + (record.has("start") ? "  from " + list(record.getAsJsonArray("start"), 4, MOST_SHOWN) : ""));
        if (command == Command.CHECK) {
            below("eigenvalues", list(values, 6, MOST_SHOWN));
            below("zero modes", digits(record.get("zero_modes"), 9));
        }
        for (String member : List.of("regrets", "frequencies", "barriers", "rates", "down")) {
            if (record.get(member) instanceof JsonArray numbers && !numbers.isEmpty()) {
                below(member, list(numbers, 7, numbers.size()) + unit(member, record));
            }
        }
        for (String member : List.of("rate_message", "message")) {
            if (record.has(member) && withMessage && command != Command.BASINS) {
                record.get(member).getAsString().lines().forEach(line -> out.println("    " + Text.printable(line)));
            }
        }
    }

    /** Says how many searches reached each distinct point. */
    void print(PointGroups groups) {
        List<PointGroups.Group> all = groups.sorted();
        if (all.isEmpty()) {
            return;
        }
        out.printf(
                Locale.ROOT,
                "%n%d distinct %s%s:%n%18s %5s %8s  %s%n",
                all.size(),
                all.size() == 1 ? "point" : "points",
                groups.ungrouped() > 0 ? ", and " + groups.ungrouped() + " that there was no room to compare" : "",
                "energy",
                "index",
                "found",
                "first");
        all.stream()
                .limit(MOST_GROUPS)
                .map(PointGroups.Group::toJson)
                .forEach(group -> out.printf(
                        Locale.ROOT,
                        "%18s %5s %8s  %s%n",
                        digits(group.get("energy"), 12),
                        digits(group.get("index"), 9),
                        group.get("count"),
                        Text.printable(group.get("name").getAsString())));
        if (all.size() > MOST_GROUPS) {
            out.println("and " + (all.size() - MOST_GROUPS) + " higher ones, which a run folder lists in summary.json");
        }
    }

    private static String unit(String member, JsonObject record) {
        if (member.equals("rates") && record.has("rate_unit")) {
            return " (" + record.get("rate_unit").getAsString() + ")";
        }
        return member.equals("frequencies") ? " (1/cm)" : "";
    }

    private void below(String title, String text) {
        out.println("    " + title + ": " + text);
    }

    private void row(List<String> cells, String rest) {
        var line = new StringBuilder();
        for (int i = 0; i < WIDTHS.length; i++) {
            String padding = " "
                    .repeat(Math.max(
                            0,
                            (i == 0 ? nameWidth : Math.abs(WIDTHS[i]))
                                    - cells.get(i).length()));
            line.append(WIDTHS[i] < 0 ? cells.get(i) : padding)
                    .append(WIDTHS[i] < 0 ? padding : cells.get(i))
                    .append(' ');
        }
        out.println(line.append(' ').append(rest).toString().stripTrailing());
    }

    private static String list(JsonArray numbers, int digits, int most) {
        var list = new StringJoiner(", ", "", numbers.size() > most ? ", ..." : "");
        numbers.asList().stream().limit(most).forEach(number -> list.add(digits(number, digits)));
        return list.toString();
    }

    /** A number to so many significant digits, with an exponent only if it is very small or large. */
    static String digits(@Nullable JsonElement number, int digits) {
        double value = Json.toDouble(number);
        if (Double.isNaN(value)) {
            return "-";
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -3 && exponent < Math.max(digits, 5)
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }
}
