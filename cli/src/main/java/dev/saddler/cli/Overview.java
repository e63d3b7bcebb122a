package dev.saddler.cli;

import java.util.List;
import java.util.Locale;

/** The top-level help, which lists the commands. */
final class Overview {
    private Overview() {}

    static String of(List<Subcommand> commands) {
        var text = new StringBuilder("""
    Usage: saddler COMMAND [problem.toml] [options]

    Finds saddle points of a chosen Morse index, and checks the index of each.

    Commands:
    """);
        commands.forEach(
                command -> text.append(String.format(Locale.ROOT, "  %-11s %s\n", command.name, command.purpose)));
        text.append("  completion  Prints a script for bash and zsh: source <(saddler completion)\n\nExamples:\n");
        commands.forEach(command ->
                text.append("  saddler ").append(command.examples.get(0)).append('\n'));
        return text.append("""

    Each flag is also a key of the problem file, and flags win. 'saddler COMMAND --help' lists them.
    Exit codes: 0 done, 1 a search failed, 2 bad input, 3 the calculator failed.
    """).toString();
    }
}
