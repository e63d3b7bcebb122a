package dev.saddler.cli;

import dev.saddler.InvalidInputException;
import dev.saddler.Progress;
import dev.saddler.report.internal.ReportPage;
import dev.saddler.runs.internal.command.Job;
import dev.saddler.runs.internal.folder.FolderException;
import dev.saddler.runs.internal.folder.RunFolder;
import dev.saddler.runs.internal.folder.ShellQuoting;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.CallerLink;
import dev.saddler.runs.internal.record.Exit;
import dev.saddler.runs.internal.record.JsonLines;
import dev.saddler.runs.internal.record.Member;
import dev.saddler.runs.internal.record.Outcome;
import dev.saddler.runs.internal.record.PointRecord;
import dev.saddler.runs.internal.run.Run;
import dev.saddler.runs.internal.run.RunObserver;
import dev.saddler.runs.internal.run.RunSummary;
import dev.saddler.runs.internal.task.AnsweredCall;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/** Shows a run as it goes: the records, the progress, and at the end the summary or the way to resume. */
final class RunDisplay implements RunObserver {
    private final Job job;
    private final Terminal terminal;
    private final boolean json;
    private final boolean quiet;
    private final RecordTable table;
    private final ProgressBar bar;
    private final CallLines callLines = new CallLines();
    private Optional<ReportPage> page = Optional.empty();

    RunDisplay(Job job, Settings flags, Terminal terminal) {
        this.job = job;
        this.terminal = terminal;
        json = flags.on(Key.JSON);
        quiet = flags.on(Key.QUIET);
        table = new RecordTable(job.command(), terminal.out());
        bar = new ProgressBar(
                terminal.live() && !quiet ? terminal.err() : null, job.shard().size(job.size()));
    }

    /** Runs {@code action}, which is {@link Run#execute} or {@link Run#replay}, and returns the exit code. */
    int run(Optional<RunFolder> folder, Function<Run, RunSummary> action) {
        job.problems().notices().forEach(terminal::note);
        job.problems().reportTo(note -> {
            bar.erase();
            terminal.note(note);
        });
        page = folder.map(runFolder ->
                new ReportPage(runFolder.path(), runFolder.manifest(), RunFolder.resolved(job.settings())));
        var run = new Run(job, folder, this);
        Optional<String> resumeCommand = folder.map(runFolder -> RunFolder.resumeCommand(runFolder.path()));
        var shutdownHook = new Thread(() -> {
            run.stop();
            terminal.note(resumeCommand
                    .map(command -> "Stopped. Go on with: " + command)
                    .orElse("Stopped. With --no-out, nothing was kept."));
        });
        Runtime.getRuntime().addShutdownHook(shutdownHook);
        try {
            RunSummary summary = action.apply(run);
            bar.erase();
            if (!json) {
                summary.groups().ifPresent(table::print);
            }
            terminal.out().flush();
            folder.ifPresent(this::draw);
            printSummary(summary, folder);
            return summary.exit();
        } catch (CancellationException stopped) {
            return Exit.SEARCH_FAILED;
        } catch (FolderException fault) {
            terminal.error(fault.getMessage()
                    + resumeCommand
                            .map(command -> ". Then go on with: " + command)
                            .orElse(""));
            return Exit.BAD_INPUT;
        } finally {
            run.stop();
            try {
                Runtime.getRuntime().removeShutdownHook(shutdownHook);
            } catch (IllegalStateException ending) {
                // The JVM is shutting down after a signal, and the hook prints the message.
            }
        }
    }

    /** The results are complete by now, so a report that cannot be drawn does not change how the run ends. */
    private void draw(RunFolder folder) {
        try {
            page.orElseThrow().write();
        } catch (InvalidInputException | FolderException | OutOfMemoryError fault) {
            String cause = fault instanceof OutOfMemoryError
                    ? "the heap is too small; raise it, as in SADDLER_OPTS=-Xmx8g"
                    : fault.getMessage();
            terminal.note("The report was not drawn: " + cause + ". Then draw it with: saddler report "
                    + ShellQuoting.quote(folder.path().toString()));
        }
    }

    private void printSummary(RunSummary summary, Optional<RunFolder> folder) {
        if (quiet || CallerLink.ACTIVE) {
            return;
        }
        var counts = new StringJoiner(", ").setEmptyValue("No searches");
        summary.statuses().forEach((status, count) -> counts.add(count + " " + status));
        long shared = job.problems().symmetryCalls();
        terminal.note(counts + "; " + summary.calls() + " calls and products in all."
                + (shared > 0 ? " Finding the symmetries took " + shared + " more." : "")
                + folder.map(runFolder -> " Run folder: " + runFolder.path()).orElse(""));
    }

    @Override
    public void finished(Outcome outcome) {
        bar.erase();
        for (PointRecord record : outcome.records()) {
            boolean fault = outcome.exit() >= Exit.BAD_INPUT
                    && record.find(Member.MESSAGE).isPresent();
            if (json) {
                terminal.out().writeBytes(JsonLines.line(record));
            } else {
                table.print(record, !fault);
            }
            if (fault) {
                terminal.out().flush();
                terminal.error(record.get(Member.NAME) + ": " + record.get(Member.MESSAGE));
            }
        }
        terminal.out().flush();
        outcome.ending().filter(text -> !quiet).ifPresent(terminal::note);
        page.ifPresent(report -> report.add(outcome));
        bar.advance();
    }

    @Override
    public void answered(AnsweredCall call) {
        callLines.line(call).filter(line -> !quiet).ifPresent(terminal::note);
    }

    @Override
    public void iterated(Progress progress) {
        bar.show(progress);
        if (CallerLink.ACTIVE && job.problems().external()) {
            CallerLink.step(terminal.out(), progress);
        }
    }
}
