package dev.saddler.cli;

import dev.saddler.internal.text.Text;
import dev.saddler.runs.internal.command.Command;
import dev.saddler.runs.internal.record.CallCounts;
import dev.saddler.runs.internal.record.Member;
import dev.saddler.runs.internal.record.PointRecord;
import dev.saddler.runs.internal.record.ThermalData;
import dev.saddler.runs.internal.run.PointGroups;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Prints records as a table: a row for each, with its message and its optional members on lines below. */
final class RecordTable {
    /** Negative for columns that are flush left. */
    private static final int[] WIDTHS = {-14, -14, 18, 9, 5, 6, 6, 11};

    private static final List<String> TITLES =
            List.of("name", "status", "energy", "gradient", "index", "calls", "verify", "lowest");

    /** Longer lists are cut short, and longer points are left to the run folder. */
    private static final int MOST_SHOWN = 6;

    /** The groups that are listed after the table. The run folder has all. */
    private static final int MOST_ATOMS = 12;

    private static final int MOST_GROUPS = 20;

    private final Command command;
    private int nameWidth = -WIDTHS[0];
    private final PrintStream out;
    private boolean titled;

    RecordTable(Command command, PrintStream out) {
        this.command = command;
        this.out = out;
    }

    void print(PointRecord record, boolean withMessage) {
        Optional<double[]> point = record.pointUpTo(MOST_SHOWN);
        String value =
                record.find(Member.VALUE).map(at -> valueCell(digits(at, 7))).orElse("");
        if (!titled) {
            // The names of a run are about as long as its first.
            nameWidth = Math.max(nameWidth, record.get(Member.NAME).length() + 2);
            row(TITLES, (value.isEmpty() ? "" : valueCell("value")) + (point.isPresent() ? "point" : ""));
        }
        titled = true;
        CallCounts calls = record.get(Member.EVALUATIONS);
        double[] values = record.get(Member.EIGENVALUES);
        row(
                List.of(
                        Text.printable(record.get(Member.NAME)),
                        record.get(Member.STATUS),
                        digits(record.get(Member.ENERGY), 12),
                        digits(record.get(Member.GRADIENT_NORM), 2),
                        count(record.get(Member.INDEX)),
                        Long.toString(calls.searchCost()),
                        Long.toString(calls.verify()),
                        values.length == 0 ? "-" : digits(values[0], 5)),
                value
                        + point.map(x -> list(x, 9, MOST_SHOWN)).orElse("")
                        + record.find(Member.START)
                                .map(x -> "  from " + list(x, 4, MOST_SHOWN))
                                .orElse(""));
        if (command == Command.CHECK) {
            below("eigenvalues", list(values, 6, MOST_SHOWN));
            below("zero modes", count(record.get(Member.ZERO_MODES)));
        }
        below(record, Member.CELL, "");
        below(record, Member.STRESS, "");
        below(record, Member.REGRETS, "");
        below(record, Member.FREQUENCIES, " (1/cm)");
        below(record, Member.BARRIERS, "");
        record.find(Member.PRODUCT)
                .ifPresent(id -> below(
                        "multiplicity",
                        record.get(Member.MULTIPLICITY)
                                + record.find(Member.SHARE)
                                        .map(share -> ", with " + digits(100 * share, 3) + "% of the total rate")
                                        .orElse("")));
        belowBonds(record, Member.FORMED);
        belowBonds(record, Member.BROKEN);
        record.find(Member.MAPPING).ifPresent(mapping -> below("renumbered (start = end)", renumbered(mapping)));
        below(
                record,
                Member.RATES,
                record.find(Member.RATE_UNIT).map(unit -> " (" + unit + ")").orElse(""));
        below(record, Member.FREE_ENERGY_BARRIERS, " (eV)");
        below(record, Member.QUANTUM_RATES, " (1/s)");
        below(record, Member.TUNNELLING, "");
        record.find(Member.THERMOCHEMISTRY).ifPresent(this::belowThermochemistry);
        record.find(Member.DOWN)
                .filter(ids -> ids.length > 0)
                .ifPresent(ids ->
                        below("down", list(Arrays.stream(ids).asDoubleStream().toArray(), 7, ids.length)));
        if (withMessage && command != Command.BASINS) {
            Stream.of(Member.RATE_MESSAGE, Member.THERMOCHEMISTRY_MESSAGE, Member.MESSAGE)
                    .flatMap(member -> record.find(member).orElse("").lines())
                    .forEach(line -> out.println("    " + Text.printable(line)));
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
                .forEach(group -> out.printf(
                        Locale.ROOT,
                        "%18s %5s %8s  %s%n",
                        digits(group.energy(), 12),
                        count(group.index()),
                        group.count(),
                        Text.printable(group.name())));
        if (all.size() > MOST_GROUPS) {
            out.println("and " + (all.size() - MOST_GROUPS) + " higher ones, which a run folder lists in summary.json");
        }
    }

    private void below(PointRecord record, Member<double[]> member, String unit) {
        record.find(member)
                .filter(numbers -> numbers.length > 0)
                .ifPresent(numbers -> below(member.name(), list(numbers, 7, numbers.length) + unit));
    }

    private void belowThermochemistry(ThermalData thermal) {
        below(
                "thermochemistry",
                String.format(
                        Locale.ROOT,
                        "zero point %.5f, H %.5f, G %.5f (eV above the energy), S %.5e eV/K, symmetry number %d",
                        thermal.zeroPoint(),
                        thermal.enthalpy(),
                        thermal.gibbs(),
                        thermal.entropy(),
                        thermal.symmetryNumber()));
        out.println("    " + Text.printable(thermal.model()));
    }

    private void belowBonds(PointRecord record, Member<List<int[]>> member) {
        record.find(member)
                .filter(bonds -> !bonds.isEmpty())
                .ifPresent(bonds -> below(
                        member.name(),
                        abridged(bonds.stream()
                                .map(bond -> bond[0] + "-" + bond[1])
                                .toList())));
    }

    private static String renumbered(int[] mapping) {
        return abridged(IntStream.rangeClosed(1, mapping.length)
                .filter(atom -> mapping[atom - 1] != atom)
                .mapToObj(atom -> atom + " = " + mapping[atom - 1])
                .toList());
    }

    private static String abridged(List<String> items) {
        return items.stream()
                .limit(MOST_ATOMS)
                .collect(Collectors.joining(
                        ", ", "", items.size() > MOST_ATOMS ? ", and " + (items.size() - MOST_ATOMS) + " more" : ""));
    }

    private void below(String title, String text) {
        out.println("    " + title + ": " + text);
    }

    private void row(List<String> cells, String rest) {
        var line = new StringBuilder();
        for (int i = 0; i < WIDTHS.length; i++) {
            int width = i == 0 ? nameWidth : Math.abs(WIDTHS[i]);
            String padding = " ".repeat(Math.max(0, width - cells.get(i).length()));
            line.append(WIDTHS[i] < 0 ? cells.get(i) + padding : padding + cells.get(i))
                    .append(' ');
        }
        out.println(line.append(' ').append(rest).toString().stripTrailing());
    }

    private static String valueCell(String text) {
        return String.format(Locale.ROOT, "%10s  ", text);
    }

    private static String list(double[] numbers, int digits, int most) {
        return Arrays.stream(numbers)
                .limit(most)
                .mapToObj(number -> digits(number, digits))
                .collect(Collectors.joining(", ", "", numbers.length > most ? ", ..." : ""));
    }

    private static String count(OptionalInt count) {
        return count.isPresent() ? Integer.toString(count.getAsInt()) : "-";
    }

    /** A number to so many significant digits, with an exponent only if it is very small or large. */
    private static String digits(double value, int digits) {
        if (!Double.isFinite(value)) {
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
