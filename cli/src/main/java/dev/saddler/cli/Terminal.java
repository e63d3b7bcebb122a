package dev.saddler.cli;

import dev.saddler.internal.text.Text;
import java.io.PrintStream;
import java.util.stream.Collectors;

/**
 * The output streams of the command line.
 *
 * @param out takes results only
 * @param live whether {@code err} is a terminal, on which a line can be drawn again
 */
record Terminal(PrintStream out, PrintStream err, boolean live) {
    void error(String message) {
        note("saddler: " + message);
    }

    /** Writes to standard error. Line breaks stay, and no other control character of a user's text gets through. */
    void note(String message) {
        err.println((live ? ProgressBar.ERASE : "")
                + message.lines().map(Text::printable).collect(Collectors.joining("\n")));
    }
}
