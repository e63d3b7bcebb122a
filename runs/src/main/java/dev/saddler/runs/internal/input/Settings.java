package dev.saddler.runs.internal.input;

import dev.saddler.InvalidInputException;
import dev.saddler.internal.text.Numbers;
import dev.saddler.internal.text.Spelling;
import dev.saddler.internal.text.Text;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The options of one run, from a problem file and flags. It notes which of them were asked for, so that one without
 * effect can be refused, and which files were read, so that a run folder can keep copies.
 */
public final class Settings {
    /** Text takes up to this many times its size in memory once it is parsed. */
    private static final int PARSED_SIZE = 16;

    private static final long LARGEST_FILE = 1L << 30;

    private final Map<Key, Value> values = new EnumMap<>(Key.class);
    private final Set<Key> used = EnumSet.noneOf(Key.class);
    private final Map<Key, Input> inputs = new EnumMap<>(Key.class);
    private final Map<Key, byte[]> supplied = new EnumMap<>(Key.class);

    /**
     * An option's text.
     *
     * @param place where it was given, for messages
     * @param folder what its paths are relative to
     */
    private record Value(String text, String place, Path folder, boolean flag) {}

    /** A file that an option names as {@code name}, with its content. A copy of it gets the ending of {@code keptAs}. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    public record Input(String name, byte[] bytes, String keptAs) {
        public String text() {
            return Text.decode(bytes);
        }
    }

    /** A constant's name as users write it: in lower case, with hyphens. */
    public static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Sets an option as a flag does: over the problem file's value, or beside it for {@code --set}. */
    public Settings with(Key key, String text) {
        Value old = values.get(key);
        boolean adds = old != null && (key == Key.SET || (key.repeats() && old.flag));
        // A mean without a name is that of all components, and replaces what was given before.
        adds |= old != null
                && old.flag
                && (key == Key.MASS || key == Key.NONLOCAL)
                && text.contains("=")
                && old.text.contains("=");
        String whole = old != null && adds ? old.text + "," + text : text;
        values.put(key, new Value(whole, "--" + key.label(), Path.of(""), true));
        return this;
    }

    /** Sets an option that follows from another, whose place it takes in messages. */
    public void derive(Key key, String text, Key origin) {
        values.put(key, new Value(text, place(origin), Path.of(""), false));
    }

    /** A copy that can be changed on its own, and that has the files that were read. */
    public Settings copy() {
        var copy = new Settings();
        copy.values.putAll(values);
        inputs.forEach((key, input) -> copy.supply(key, input.bytes()));
        return copy;
    }

    /** Supplies the content of the file that an option names, on a machine that does not have the file. */
    public void supply(Key key, byte[] content) {
        supplied.put(key, content);
    }

    void putFromFile(Key key, String text, String place, Path folder) {
        values.put(key, new Value(text, place + ": " + key.label(), folder, false));
    }

    /** Whether an option was given. Asking does not count as using it. */
    public boolean has(Key key) {
        return values.containsKey(key);
    }

    /** Whether an option was given on the command line. */
    public boolean isFlag(Key key) {
        return has(key) && value(key).flag;
    }

    /** The parsed value. An {@link InvalidInputException} of the parser gets the option's place. */
    public <T> Optional<T> get(Key key, Function<String, T> parser) {
        used.add(key);
        return has(key) ? Optional.of(at(key, () -> parser.apply(value(key).text))) : Optional.empty();
    }

    /** Does some work, and puts the option's place before the message of any {@link InvalidInputException}. */
    public <T> T at(Key key, Supplier<T> work) {
        return InputFiles.at(place(key), work);
    }

    public Optional<String> text(Key key) {
        return get(key, String::strip);
    }

    public Optional<Double> number(Key key) {
        return get(key, Numbers::parse);
    }

    /** A finite number above 0. */
    public Optional<Double> positive(Key key) {
        return get(key, text -> {
            double value = Numbers.parse(text);
            if (!(value > 0)) {
                throw new InvalidInputException(Text.quote(text) + " is not positive; give a number above 0");
            }
            return value;
        });
    }

    /** A whole number of {@code least} or more. */
    public Optional<Integer> whole(Key key, int least) {
        return get(key, text -> {
            int value = Numbers.parseInt(text);
            if (value < least) {
                throw new InvalidInputException(value + " is too small; give " + least + " or more");
            }
            return value;
        });
    }

    /** One of some constants, by its {@link #label}. */
    public <E extends Enum<E>> Optional<E> choice(Key key, E[] choices) {
        return get(key, text -> choose(text, choices));
    }

    /** The constant with this {@link #label}, or an {@link InvalidInputException}. */
    public static <E extends Enum<E>> E choose(String text, E[] choices) {
        List<String> names = Arrays.stream(choices).map(Settings::label).toList();
        int found = names.indexOf(text.strip().toLowerCase(Locale.ROOT).replace('_', '-'));
        if (found < 0) {
            throw new InvalidInputException(Text.quote(text) + " is unknown; did you mean "
                    + Spelling.nearest(text, names) + "? The choices are " + String.join(", ", names));
        }
        return choices[found];
    }

    /** Whether a switch is on. */
    public boolean on(Key key) {
        return get(key, text -> switch (text.toLowerCase(Locale.ROOT)) {
                    case "true" -> true;
                    case "false" -> false;
                    default -> throw new InvalidInputException(Text.quote(text) + " is no switch; write true or false");
                })
                .orElse(false);
    }

    /** The path that is an option's whole value. */
    public Optional<Path> path(Key key) {
        return text(key).map(name -> path(key, name));
    }

    /** A path that an option names, relative to the problem file if it came from there. */
    public Path path(Key key, String name) {
        try {
            return value(key).folder.resolve(name);
        } catch (InvalidPathException e) {
            throw fault(
                    key, Text.quote(name) + " is no possible file name here; rename the file, or use a UTF-8 locale");
        }
    }

    /** Reads the text file that an option names. */
    public Input readText(Key key, String name) {
        return read(key, name, PARSED_SIZE);
    }

    /** Reads the file that an option names, if the heap has room for {@code growth} times its size. */
    public Input read(Key key, String name, int growth) {
        Path file = path(key, name);
        long limit = Math.min(LARGEST_FILE, Runtime.getRuntime().maxMemory() / growth);
        var input = new Input(
                name,
                supplied.containsKey(key) ? supplied.get(key) : at(key, () -> InputFiles.read(file, limit)),
                name);
        inputs.put(key, input);
        return input;
    }

    /** Replaces the file that was read for an option by its content in another format, which has this ending. */
    public Input convert(Key key, byte[] content, String ending) {
        var input = new Input(Objects.requireNonNull(inputs.get(key)).name(), content, ending);
        inputs.put(key, input);
        return input;
    }

    /** An error about an option. */
    public InvalidInputException fault(Key key, String message) {
        return new InvalidInputException(place(key) + ": " + message);
    }

    /** An error about an option that is needed and was not given. */
    public static InvalidInputException missing(Key key, String why) {
        return new InvalidInputException(why + "; give --" + key.label() + " " + key.placeholder());
    }

    /** Removes an option. */
    public void remove(Key key) {
        values.remove(key);
    }

    /** Refuses the first option that nothing has asked for, saying that it has no effect {@code where}. */
    public void requireAllUsed(Function<Key, String> where) {
        for (Key key : values.keySet()) {
            if (!used.contains(key) && !key.perProcess()) {
                throw fault(key, "this option has no effect " + where.apply(key) + "; leave it out");
            }
        }
    }

    /** The text of each option that was given. */
    public Map<Key, String> texts() {
        Map<Key, String> texts = new EnumMap<>(Key.class);
        values.forEach((key, value) -> texts.put(key, value.text));
        return texts;
    }

    /** The files that were read so far. */
    public Map<Key, Input> inputs() {
        return Collections.unmodifiableMap(inputs);
    }

    private String place(Key key) {
        return has(key) ? value(key).place : key.label();
    }

    private Value value(Key key) {
        return Objects.requireNonNull(values.get(key));
    }
}
