package dev.saddler.runs.internal.input;

import dev.saddler.InvalidInputException;
import dev.saddler.internal.text.Text;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** Reads and writes problem files. A key's value becomes the text that its flag would have had. */
public final class ProblemFile {
    /** The parser makes objects of some hundred bytes for each character. */
    private static final long LARGEST = Math.min(4 << 20, Runtime.getRuntime().maxMemory() / 512);

    private ProblemFile() {}

    public static Settings read(Path file) {
        Path folder = file.getParent();
        return parse(
                Text.decode(InputFiles.read(file, LARGEST)), file.toString(), folder == null ? Path.of("") : folder);
    }

    /** Parses a file's text. Messages call it {@code source}, and its paths are relative to {@code folder}. */
    public static Settings parse(String text, String source, Path folder) {
        TomlParseResult toml;
        try {
            toml = Toml.parse(text);
        } catch (StackOverflowError nested) {
            throw new InvalidInputException(
                    source + ": brackets are nested too deeply; a problem needs two levels at most");
        }
        if (toml.hasErrors()) {
            TomlParseError error = toml.errors().get(0);
            throw new InvalidInputException(
                    source + ", line " + error.position().line() + ", column "
                            + error.position().column() + ": " + Text.printable(String.valueOf(error.getMessage()))
                            + "; write key = value, with text in straight quotes and numbers such as 0.5 or 1e-3");
        }
        var settings = new Settings();
        for (String name : toml.keySet()) {
            String place = source + ", line "
                    + Objects.requireNonNull(toml.inputPositionOf(List.of(name)))
                            .line();
            Key key = Key.named(name)
                    .orElseThrow(() -> new InvalidInputException(place + ": unknown key " + Text.quote(name)
                            + "; did you mean '" + Key.nearest(name) + "'?"));
            if (settings.has(key)) {
                throw new InvalidInputException(place + ": " + key.label() + " is given twice; keep one");
            }
            settings.putFromFile(key, flatten(key, Objects.requireNonNull(toml.get(List.of(name)))), place, folder);
        }
        return settings;
    }

    /** The text of a problem file with these options. */
    public static String format(Map<Key, String> options) {
        var text = new StringBuilder();
        options.forEach((key, value) ->
                text.append(key.label()).append(" = ").append(literal(value)).append('\n'));
        return text.toString();
    }

    private static String flatten(Key key, Object value) {
        if (value instanceof TomlTable table) {
            var pairs = new StringJoiner(",");
            table.entrySet().forEach(entry -> pairs.add(entry.getKey() + "=" + flatten(key, entry.getValue())));
            return pairs.toString();
        }
        if (value instanceof TomlArray array) {
            boolean nested = !array.isEmpty() && array.get(0) instanceof TomlArray;
            var items = new StringJoiner(nested ? ";" : key == Key.GRID || key == Key.SIZE ? "x" : ",");
            for (int i = 0; i < array.size(); i++) {
                String item = flatten(key, array.get(i));
                // hold = [[1, 2], [1, 2, 3]] names atoms as 1-2 and 1-2-3 do.
                items.add(nested && key.repeats() ? item.replace(',', '-') : item);
            }
            return items.toString();
        }
        return value.toString();
    }

    private static String literal(String value) {
        // Only numbers that read back as the same text go without quotes.
        if (value.matches("-?[1-9][0-9]{0,17}|0")) {
            return value;
        }
        var quoted = new StringBuilder("\"");
        for (int i = 0; i < value.length(); i++) {
            char letter = value.charAt(i);
            if (letter == '"' || letter == '\\') {
                quoted.append('\\').append(letter);
            } else if (Character.isISOControl(letter)
                    || !Text.clean(String.valueOf(letter)).equals(String.valueOf(letter))) {
                quoted.append("\\u").append(HexFormat.of().toHexDigits(letter));
            } else {
                quoted.append(letter);
            }
        }
        return quoted.append('"').toString();
    }
}
