package dev.saddler.report.internal;

import dev.saddler.runs.internal.command.Command;
import dev.saddler.runs.internal.folder.RunFolder;
import dev.saddler.runs.internal.folder.ShellQuoting;
import dev.saddler.runs.internal.input.Key;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** The command that repeats a run, from any working folder. */
final class RepeatCommand {
    /** Beyond this many characters, flags are harder to read than the name of a file. */
    private static final int LONGEST = 600;

    private RepeatCommand() {}

    /** The flags if they are short and need no files, and otherwise the path of the folder's problem file. */
    static String command(Path folder, Command command, Map<Key, String> options) {
        var text = new StringBuilder("saddler ").append(command.label());
        if (!options.containsKey(Key.COMMAND) && !Files.exists(folder.resolve("inputs"))) {
            var flags = new StringBuilder();
            for (Map.Entry<Key, String> option : options.entrySet()) {
                String value = option.getValue();
                flags.append(" --")
                        .append(option.getKey().label())
                        .append(value.startsWith("-") ? '=' : ' ')
                        .append(ShellQuoting.quote(value));
            }
            if (flags.length() <= LONGEST) {
                return text.append(flags).toString();
            }
        }
        Path problem = folder.toAbsolutePath().normalize().resolve(RunFolder.PROBLEM);
        return text.append(' ').append(ShellQuoting.quote(problem.toString())).toString();
    }
}
