package dev.saddler.cli;

import dev.saddler.InvalidInputException;
import dev.saddler.internal.text.Text;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The operands and flags of one command. The flags are those of {@link Key}. */
record Arguments(List<String> operands, List<Map.Entry<Key, String>> flags) {
    /**
     * Reads {@code --key value}, {@code --key=value} and switches. picocli, which writes the {@link Help}, would take longer
     * to load than most searches take to run.
     */
    static Arguments parse(Subcommand command, List<String> words) {
        var arguments = new Arguments(new ArrayList<>(), new ArrayList<>());
        Deque<String> rest = new ArrayDeque<>(words);
        while (!rest.isEmpty()) {
            String word = rest.remove();
            if (word.equals("--")) {
                arguments.operands.addAll(rest);
                break;
            }
            if (word.length() > 1 && word.startsWith("-") && !Character.isDigit(word.charAt(1))) {
                arguments.flags.add(flag(command, word, rest));
            } else {
                arguments.operands.add(word);
            }
        }
        return arguments;
    }

    private static Map.Entry<Key, String> flag(Subcommand command, String word, Deque<String> rest) {
        int sign = word.indexOf('=');
        String flag = sign < 0 ? word : word.substring(0, sign);
        Key key = key(flag)
                .orElseThrow(() -> new InvalidInputException("unknown option " + Text.quote(flag) + "; did you mean '--"
                        + Key.nearest(flag.replaceFirst("^-+", "")) + "'?"));
        if (!command.takes(key)) {
            throw new InvalidInputException(flag + ": this option has no effect on " + command.name + "; leave it out");
        }
        if (sign >= 0 || key.placeholder().isEmpty()) {
            return Map.entry(key, sign < 0 ? "true" : word.substring(sign + 1));
        }
        if (rest.isEmpty() || key(rest.element()).isPresent()) {
            throw new InvalidInputException(flag + ": its value is missing; write " + flag + " " + key.placeholder());
        }
        return Map.entry(key, rest.remove());
    }

    private static Optional<Key> key(String flag) {
        return flag.startsWith("--") ? Key.named(flag.substring(2)) : Optional.empty();
    }

    /** Applies the flags to some settings, overriding their values. */
    Settings over(Settings settings) {
        flags.forEach(flag -> settings.with(flag.getKey(), flag.getValue()));
        return settings;
    }

    List<Path> paths() {
        try {
            return operands.stream().map(Path::of).toList();
        } catch (InvalidPathException e) {
            throw new InvalidInputException(
                    Text.quote(e.getInput()) + " is no possible file name here; rename the file, or use a UTF-8 locale",
                    e);
        }
    }

    /** The one run folder that a command was given. */
    Path folder(String command) {
        if (operands.size() != 1) {
            throw new InvalidInputException(command + " takes one run folder; write: saddler " + command + " DIR");
        }
        return paths().get(0);
    }
}
