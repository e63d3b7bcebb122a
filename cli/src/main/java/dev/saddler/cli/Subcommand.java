package dev.saddler.cli;

import dev.saddler.runs.internal.input.Key;
import java.util.List;

/** One command of the command line. */
abstract class Subcommand {
    final String name;
    final String operands;
    final String purpose;
    final List<String> examples;

    /** The help is made of these: what follows the name beside the options, one sentence, and command lines. */
    Subcommand(String name, String operands, String purpose, String... examples) {
        this.name = name;
        this.operands = operands;
        this.purpose = purpose;
        this.examples = List.of(examples);
    }

    abstract boolean takes(Key key);

    /** Does the work, and returns the exit code. */
    abstract int run(Arguments arguments, Terminal terminal);
}
