package dev.saddler.runs.internal.input;

import dev.saddler.InvalidInputException;
import dev.saddler.internal.text.Numbers;
import dev.saddler.internal.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Reads rows of numbers as spreadsheets and scripts save them: between commas, semicolons, tabs or spaces, with decimal
 * commas where commas do not separate, below a title or a header, and between blank lines and comments.
 */
public final class Csv {
    /** The heap that a row may take, with its text, its numbers and a good margin. */
    private static final int BYTES_FOR_A_ROW = 512;

    private final String source;
    private final List<String> names;
    private final List<double[]> rows = new ArrayList<>();

    /** The column of each name, once a header or the first row has determined it. */
    private int[] columns = {};

    private int width;
    private int line;

    private Csv(String source, List<String> names) {
        this.source = source;
        this.names = names;
    }

    /**
     * Reads every row.
     *
     * @param names the variables. A header that has them all decides the columns; otherwise rows are taken as they
     *     stand. If there are none, every row must be as long as the first
     */
    public static List<double[]> read(String text, String source, List<String> names) {
        long most = Runtime.getRuntime().maxMemory() / BYTES_FOR_A_ROW;
        List<String> lines = text.lines().limit(most + 1).toList();
        if (lines.size() > most) {
            throw new InvalidInputException(source + " has more than " + most
                    + " rows, the limit for this heap; split it, or raise the heap with SADDLER_OPTS=-Xmx8g");
        }
        return new Csv(source, names).rows(lines);
    }

    private List<double[]> rows(List<String> lines) {
        char separator = separator(lines);
        List<String> header = List.of();
        for (line = 0; line < lines.size(); line++) {
            List<String> cells = cells(lines.get(line), separator);
            if (cells.isEmpty() || (isComment(lines.get(line)) && !rows.isEmpty())) {
                continue;
            }
            if (rows.isEmpty() && isHeading(lines.get(line), cells, separator)) {
                header = cells(lines.get(line).replaceFirst("^\\s*#", ""), separator);
            } else {
                if (rows.isEmpty()) {
                    chooseColumns(header, cells.size());
                }
                rows.add(row(cells, separator));
            }
        }
        if (rows.isEmpty()) {
            throw new InvalidInputException(source + " has no row of numbers; write one start a row, such as 0.5,0.8");
        }
        return rows;
    }

    /** The last row decides, since a title may hold any character. */
    private static char separator(List<String> lines) {
        for (int i = lines.size() - 1; i >= 0; i--) {
            String last = lines.get(i).strip();
            if (!isComment(last) && last.chars().anyMatch(Character::isDigit)) {
                for (char candidate : new char[] {';', '|'}) {
                    if (last.indexOf(candidate) >= 0) {
                        return candidate;
                    }
                }
                boolean commas = last.indexOf(',') >= 0;
                if (last.indexOf('\t') >= 0 && !last.matches(".*(,\\s|\\s,).*")) {
                    return commas || !last.contains(" ") ? '\t' : ' ';
                }
                return commas ? ',' : ' ';
            }
        }
        return ',';
    }

    private static List<String> cells(String text, char separator) {
        if (separator == ' ') {
            return Text.words(text.replace('"', ' '));
        }
        List<String> cells = new ArrayList<>();
        var cell = new StringBuilder();
        boolean quoted = false;
        for (char letter : (text + separator).toCharArray()) {
            if (letter == '"') {
                quoted = !quoted;
            } else if (letter == separator && !quoted) {
                cells.add(cell.toString().strip());
                cell.setLength(0);
            } else {
                cell.append(letter);
            }
        }
        if (quoted) {
            cells.add(cell.toString());
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    /** A spreadsheet's error value, such as #N/A or #DIV/0!, begins like a comment but must be reported. */
    private static boolean isComment(String text) {
        return text.stripLeading().startsWith("#") && !text.stripLeading().matches("#(N/A|[A-Z/0]+[!?]).*");
    }

    /** A first row with a typing error must not pass as a title, so a heading has no cell that starts like a number. */
    private static boolean isHeading(String text, List<String> cells, char separator) {
        if (isComment(text)) {
            return true;
        }
        List<String> decisive = separator == ' ' ? cells.subList(0, 1) : cells;
        return decisive.stream().noneMatch(cell -> cell.matches("(?i)[-+]?(\\.?[0-9][^ ]*|nan|inf)"));
    }

    private void chooseColumns(List<String> header, int cells) {
        width = cells;
        columns = names.stream().mapToInt(header::indexOf).toArray();
        if (Arrays.stream(columns).anyMatch(column -> column < 0)) {
            List<String> lower =
                    header.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
            columns = names.stream()
                    .mapToInt(name -> lower.indexOf(name.toLowerCase(Locale.ROOT)))
                    .toArray();
        }
        if (!names.isEmpty() && Arrays.stream(columns).allMatch(column -> column >= 0)) {
            width = header.size();
            return;
        }
        if (!names.isEmpty() && cells != names.size()) {
            throw fault("the row has " + cells + " values for " + names.size()
                    + " variables; give one for each, with semicolons between numbers that have decimal commas");
        }
        columns = IntStream.range(0, cells).toArray();
    }

    private double[] row(List<String> cells, char separator) {
        if (cells.size() > width || cells.size() <= Arrays.stream(columns).max().orElseThrow()) {
            throw fault("the row has " + cells.size() + " values where " + width
                    + " are expected; give one for each column");
        }
        double[] row = new double[columns.length];
        for (int i = 0; i < row.length; i++) {
            String cell = cells.get(columns[i]);
            try {
                row[i] = Numbers.parse(cell.contains(".") || separator == ' ' ? cell : cell.replace(',', '.'));
            } catch (InvalidInputException e) {
                throw fault("in column " + (columns[i] + 1) + ", " + e.getMessage());
            }
        }
        return row;
    }

    private InvalidInputException fault(String message) {
        return new InvalidInputException(source + ", line " + (line + 1) + ": " + message);
    }
}
