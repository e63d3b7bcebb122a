package dev.saddler.cli;

import dev.saddler.report.internal.ReportPage;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.record.Exit;

/** {@code report}: writes the page of an existing run folder. */
final class ReportCommand extends Subcommand {
    ReportCommand() {
        super(
                "report",
                "DIR",
                "Draws a run folder's report.html again, and prints its path.",
                "report saddler-out/find-1");
    }

    @Override
    boolean takes(Key key) {
        return false;
    }

    @Override
    int run(Arguments arguments, Terminal terminal) {
        terminal.out().println(ReportPage.write(arguments.folder(name)));
        return Exit.DONE;
    }
}
