package dev.saddler.atoms.internal.io;

import dev.saddler.InvalidInputException;
import dev.saddler.internal.text.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** Parses and formats the second line of an XYZ frame: {@code key=value} pairs, free text, or both. */
final class CommentLine {
    private static final Set<String> RESERVED_KEYS =
            Set.of("lattice", "properties", "pbc", "name", "charge", "multiplicity");
    private static final String OPENING = "\"'{[“";
    private static final String CLOSING = "\"'}]”";

    private final String line;
    private int at;

    private CommentLine(String line) {
        this.line = line;
    }

    /**
     * The pairs, with the keys that saddler uses in lower case. Words without a value are flags that are true if the
     * line has {@code Properties} or {@code Lattice}, and otherwise make up the value of {@code comment}.
     */
    static Map<String, String> parse(String line) {
        return new CommentLine(line).pairs();
    }

    static String format(Map<String, String> pairs) {
        StringJoiner line = new StringJoiner(" ");
        pairs.forEach((key, value) -> line.add(String.join("=", quoted(key), quoted(value))));
        return line.toString();
    }

    private Map<String, String> pairs() {
        Map<String, String> pairs = new LinkedHashMap<>();
        List<String> bareWords = new ArrayList<>();
        while (skipSpaces()) {
            String key = token(true);
            if (!skipSpaces() || line.charAt(at) != '=') {
                bareWords.add(key);
                continue;
            }
            at++;
            String lower = key.toLowerCase(Locale.ROOT);
            String value = skipSpaces() ? token(false) : "";
            if (RESERVED_KEYS.contains(lower)) {
                if (!value.isEmpty() && value.charAt(0) == '"' && !lower.equals("name")) {
                    throw new InvalidInputException("the quote after " + key + "= is never closed; close it");
                }
                pairs.put(lower, value);
            } else if (!key.isEmpty()) {
                pairs.put(key, value);
            }
        }
        if (!bareWords.isEmpty() && !pairs.getOrDefault("properties", "").contains(":")) {
            pairs.entrySet().removeIf(pair -> isProse(pair.getKey(), pair.getValue()));
        }
        if (pairs.containsKey("properties") || pairs.containsKey("lattice")) {
            bareWords.forEach(flag -> pairs.putIfAbsent(flag, "T"));
        } else if (!bareWords.isEmpty()) {
            pairs.putIfAbsent("comment", line.strip());
        }
        return pairs;
    }

    /** Whether a key of saddler's has a word for its value, as in "lattice = fcc, from the old run". */
    private static boolean isProse(String key, String value) {
        return RESERVED_KEYS.contains(key)
                && !key.equals("name")
                && value.matches("(?i)(?!(t|f|true|false)\\b)\\p{L}.*");
    }

    private boolean skipSpaces() {
        while (at < line.length() && line.charAt(at) <= ' ') {
            at++;
        }
        return at < line.length();
    }

    private String token(boolean key) {
        int start = at;
        int kind = OPENING.indexOf(line.charAt(at));
        if (kind >= 0) {
            StringBuilder inside = new StringBuilder();
            int depth = 1;
            for (at++; at < line.length(); at++) {
                char letter = line.charAt(at);
                if (letter == '\\' && at + 1 < line.length()) {
                    letter = line.charAt(++at);
                } else if (letter == CLOSING.charAt(kind) && --depth == 0) {
                    at++;
                    return inside.toString();
                } else if (letter == OPENING.charAt(kind)) {
                    depth++;
                }
                inside.append(letter);
            }
            // A quote that is never closed is an ordinary character of free text.
            at = start;
        }
        while (at < line.length() && line.charAt(at) > ' ' && !(key && line.charAt(at) == '=')) {
            at++;
        }
        return line.substring(start, at);
    }

    private static String quoted(String text) {
        boolean plain = !text.isEmpty();
        for (int i = 0; plain && i < text.length(); i++) {
            plain = Character.isLetterOrDigit(text.charAt(i)) || "_-+.:/".indexOf(text.charAt(i)) >= 0;
        }
        return plain ? text : '"' + Text.printable(text).replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
