package dev.saddler.atoms.internal.io;

import dev.saddler.InvalidInputException;
import dev.saddler.internal.text.Numbers;
import dev.saddler.internal.text.Text;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parses the molecule of a Gaussian input: Cartesian or a Z-matrix, with its charge and multiplicity, isotopes, the freeze
 * code −1 and translation vectors. Each molecule of a QST input is a frame. Later jobs, after {@code --Link1--}, are not read.
 */
final class GaussianReader extends FrameReader {
    private static final Pattern STATE = Pattern.compile("\\s*[-+]?\\d+(?:[\\s,]+[-+]?\\d+)+\\s*");
    private static final Pattern VARIABLE =
            Pattern.compile("\\s*([A-Za-z]\\w*)(?:\\s*=\\s*|\\s+)([-+.0-9]\\S*)(?:\\s+[SsFf\\d].*)?\\s*");

    GaussianReader(String text, String source) {
        super(text, source);
        Arrays.setAll(lines, at -> lines[at].split("!", 2)[0]);
    }

    /** Link 0 commands and comments, a route that starts with #, and further on a line of charge and multiplicity. */
    static boolean recognises(List<String> head) {
        List<String> rest = head.stream()
                .dropWhile(row -> row.startsWith("%") || row.startsWith("!"))
                .toList();
        return !rest.isEmpty()
                && rest.get(0).startsWith("#")
                && (head.get(0).startsWith("%")
                        || rest.stream().anyMatch(row -> STATE.matcher(row).matches()));
    }

    @Override
    void read(Consumer<Frame> frames) {
        var route = new StringBuilder();
        for (line = 0; !lines[line].strip().startsWith("#"); ) {
            line++;
        }
        for (; line < lines.length && !lines[line].isBlank(); line++) {
            route.append(lines[line].toLowerCase(Locale.ROOT)).append(' ');
        }
        double unit = Pattern.compile("units?\\s*[=(]\\s*\\(?\\s*(au|bohr)")
                        .matcher(route)
                        .find()
                ? BOHR
                : 1;
        int molecules = route.indexOf("qst3") >= 0 ? 3 : route.indexOf("qst2") >= 0 ? 2 : 1;
        for (int k = 0; k < molecules; k++) {
            frames.accept(molecule(unit));
        }
    }

    private Frame molecule(double unit) {
        while (line < lines.length && !(STATE.matcher(lines[line]).matches() && beginsAtoms(line + 1))) {
            line++;
        }
        if (line >= lines.length) {
            throw new InvalidInputException(
                    "this Gaussian input has no line of charge and multiplicity with atoms below it;"
                            + " if its geometry is in a checkpoint, write that as XYZ");
        }
        List<String> state = words(lines[line]);
        int first = line + 1;
        while (lines[first].isBlank()) {
            first++;
        }
        int end = first;
        while (end < lines.length
                && !lines[end].isBlank()
                && !lines[end].strip().endsWith(":")) {
            end++;
        }
        var geometry = new GaussianAtoms(variables(end));
        for (line = first; line < end; line++) {
            geometry.add(words(lines[line]));
        }
        requireNoMoreAtoms(end);
        return geometry.atoms.frame(
                unit,
                atoms -> periodic(atoms, geometry.translations, unit)
                        .withCharge(Numbers.parseInt(state.get(0)))
                        .withMultiplicity(Numbers.parseInt(state.get(1))));
    }

    /** A title may be two numbers too, but then the charge and multiplicity follow it. */
    private boolean beginsAtoms(int at) {
        return Arrays.stream(lines, at, lines.length)
                .filter(row -> !row.isBlank())
                .findFirst()
                .filter(row -> !STATE.matcher(row).matches())
                .isPresent();
    }

    /** Gaussian ends the molecule at a blank line, so atoms after one would be lost unseen. */
    private void requireNoMoreAtoms(int end) {
        line = end - 1;
        List<String> next = nextWords(GaussianReader::words);
        if (next.size() == 4
                && !numeric(next.get(0))
                && next.stream().skip(1).allMatch(word -> numeric(word) && word.contains("."))) {
            throw new InvalidInputException("an atom follows the blank line that ends the molecule; remove that line");
        }
        line = end;
    }

    private Map<String, Double> variables(int from) {
        Map<String, Double> variables = new HashMap<>();
        for (int at = from; at < lines.length && !STATE.matcher(lines[at]).matches(); at++) {
            Matcher match = VARIABLE.matcher(lines[at]);
            if (match.matches()) {
                Numbers.tryParse(match.group(2))
                        .ifPresent(value -> variables.putIfAbsent(match.group(1).toLowerCase(Locale.ROOT), value));
            }
        }
        return variables;
    }

    /** Spaces or commas part the words, except within the brackets of a label. */
    private static List<String> words(String row) {
        int close = row.indexOf(')') + 1;
        List<String> words = Text.words(row.substring(0, close).replaceAll("\\s", "") + " " + row.substring(close));
        // Beside spaces, a comma within a word is a decimal comma, which the error then names.
        boolean decimal = words.size() > 3 && words.stream().anyMatch(word -> word.matches("-?\\d+,\\d+"));
        return decimal
                ? words
                : Text.words(row.substring(0, close).replaceAll("\\s", "") + " "
                        + row.substring(close).replace(',', ' '));
    }
}
