package dev.saddler.cli;

import com.google.gson.JsonObject;
import dev.saddler.InvalidInputException;
import dev.saddler.Progress;
import dev.saddler.report.internal.ReportPage;
import dev.saddler.runs.internal.command.Job;
import dev.saddler.runs.internal.folder.FolderException;
import dev.saddler.runs.internal.folder.RunFolder;
import dev.saddler.runs.internal.folder.ShellQuoting;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.record.Exit;
import dev.saddler.runs.internal.record.JsonLines;
import dev.saddler.runs.internal.record.Outcome;
import dev.saddler.runs.internal.run.Run;
import dev.saddler.runs.internal.run.RunObserver;
import dev.saddler.runs.internal.run.RunSummary;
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

    /** Carries out the run in one of its two ways, and returns the exit code. */
    int run(Optional<RunFolder> folder, Function<Run, RunSummary> way) {
        job.subject().notices().forEach(terminal::note);
        job.subject().reportTo(note -> {
            bar.erase();
            terminal.note(note);
        });
        page = folder.map(kept -> new ReportPage(kept.path(), kept.manifest(), RunFolder.resolved(job.settings())));
        var run = new Run(job, folder, this);
        Optional<String> resumption = folder.map(kept -> RunFolder.resumption(kept.path()));
        var farewell = new Thread(() -> {
            run.stop();
            terminal.note(resumption
                    .map(command -> "Stopped. Go on with: " + command)
                    .orElse("Stopped. With --no-out, nothing was kept."));
        });
        Runtime.getRuntime().addShutdownHook(farewell);
        try {
            RunSummary summary = way.apply(run);
            bar.erase();
            if (!json) {
                summary.groups().ifPresent(table::print);
            }
            terminal.out().flush();
            folder.ifPresent(this::draw);
            conclude(summary, folder);
            return summary.exit();
        } catch (CancellationException stopped) {
            return Exit.SEARCH_FAILED;
        } catch (FolderException fault) {
            terminal.error(fault.getMessage()
                    + resumption.map(command -> ". Then go on with: " + command).orElse(""));
            return Exit.BAD_INPUT;
        } finally {
            run.stop();
            try {
                Runtime.getRuntime().removeShutdownHook(farewell);
            } catch (IllegalStateException ending) {
                // A signal came, and the hook has its say.
            }
        }
    }

    /** The results are complete by now, so a report that cannot be drawn does not change how the run ends. */
    private void draw(RunFolder folder) {
        try {
            page.orElseThrow().write();
        } catch (InvalidInputException | OutOfMemoryError fault) {
            String cause = fault instanceof OutOfMemoryError
                    ? "the heap is too small; raise it, as in SADDLER_OPTS=-Xmx8g"
                    : fault.getMessage();
            terminal.note("The report was not drawn: " + cause + ". Then draw it with: saddler report "
                    + ShellQuoting.quote(folder.path().toString()));
        }
    }

    private void conclude(RunSummary summary, Optional<RunFolder> folder) {
        if (quiet) {
            return;
        }
        var counts = new StringJoiner(", ").setEmptyValue("No searches");
        summary.statuses().forEach((status, count) -> counts.add(count + " " + status));
        terminal.note(counts + "; " + summary.calls() + " calls and products in all."
                + folder.map(kept -> " Run folder: " + kept.path()).orElse(""));
    }

    @Override
    public void finished(Outcome outcome) {
        bar.erase();
        for (JsonObject record : outcome.records()) {
            boolean fault = outcome.exit() >= Exit.BAD_INPUT && record.has("message");
            if (json) {
                terminal.out().writeBytes(JsonLines.line(record));
            } else {
                table.print(record, !fault);
            }
            if (fault) {
                terminal.out().flush();
                terminal.error(record.get("name").getAsString() + ": "
                        + record.get("message").getAsString());
            }
        }
        terminal.out().flush();
        if (!quiet && outcome.line().has("ending")) {
            terminal.note(outcome.line().get("ending").getAsString());
        }
        page.ifPresent(report -> report.note(outcome));
        bar.advance();
    }

    @Override
    public void iterated(Progress progress) {
        bar.show(progress);
    }
}
