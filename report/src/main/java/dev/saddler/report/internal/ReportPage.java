package dev.saddler.report.internal;

import dev.saddler.InvalidInputException;
import dev.saddler.runs.internal.folder.DerivedFile;
import dev.saddler.runs.internal.folder.Disk;
import dev.saddler.runs.internal.folder.FolderException;
import dev.saddler.runs.internal.folder.Manifest;
import dev.saddler.runs.internal.folder.RunFolder;
import dev.saddler.runs.internal.folder.SearchLog;
import dev.saddler.runs.internal.input.InputFiles;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.picture.CovalentRadii;
import dev.saddler.runs.internal.record.JsonBuilder;
import dev.saddler.runs.internal.record.JsonLines;
import dev.saddler.runs.internal.record.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Writes {@code report.html}, which {@code docs/report.md} describes. */
public final class ReportPage {
    /** The bytes of data in a page, which leaves it under 5 MB with its scripts, the options and the summary. */
    private static final int CAPACITY = 4_000_000;

    /** An option is shown up to this many characters. */
    private static final int LONGEST_OPTION = 5_000;

    /** The log of a longer run takes a noticeable time to read again. */
    private static final int FEW_TASKS = 500;

    private final Path folder;
    private final Manifest manifest;
    private final Map<Key, String> options;
    private final PageData data;

    /** The page of a folder with this manifest and these resolved options. */
    public ReportPage(Path folder, Manifest manifest, Map<Key, String> options) {
        this.folder = folder;
        this.manifest = manifest;
        this.options = options;
        data = new PageData(folder, manifest, options);
    }

    /** Begins to unpack the page's scripts on another thread, which takes as long as a small run does. */
    public static void prepare() {
        var thread = new Thread(Html::frame, "saddler-report");
        thread.setDaemon(true);
        thread.start();
    }

    /**
     * Draws a run folder as it stands, finished or not, and returns the page's path. No calculator is called.
     *
     * @throws InvalidInputException if the folder holds no run, or cannot be read
     * @throws FolderException if the page cannot be written
     */
    public static Path write(Path folder) {
        Manifest manifest = Manifest.read(folder);
        return new ReportPage(folder, manifest, RunFolder.settings(folder).texts()).write();
    }

    /** Adds a logged outcome during the run. Add all of them in the order of the starts, or none. */
    public void add(Outcome outcome) {
        if (manifest.tasks() > FEW_TASKS) {
            data.add(outcome);
        }
    }

    /** As {@link #write(Path)}. Call it once. */
    public Path write() {
        JsonBuilder run = describe();
        Path log = folder.resolve(SearchLog.FILE);
        byte[] lines;
        if (options.containsKey(Key.ATOMS)) {
            run.put("radii", CovalentRadii.bySymbol());
        }
        if (!Files.exists(log)) {
            lines = new byte[0];
        } else if (options.containsKey(Key.ATOMS)
                && log.toFile().length() <= CAPACITY
                && !Files.exists(folder.resolve("points"))) {
            // The log has all that is drawn of these atoms, and a browser parses it faster than a cold JVM.
            lines = InputFiles.read(log);
        } else {
            lines = data.addTo(run, CAPACITY);
        }
        Path page = DerivedFile.REPORT.claim(folder);
        Disk.replace(page, Html.page(JsonLines.line(run), lines, SummaryExcerpt.summary(folder)));
        return page;
    }

    private JsonBuilder describe() {
        var shown = new JsonBuilder();
        options.forEach((key, text) -> shown.put(key.label(), PageLimits.cut(text, LONGEST_OPTION)));
        return new JsonBuilder()
                .put("version", Manifest.version())
                .put("command", manifest.command().label())
                .put("tasks", manifest.tasks())
                .put("options", shown)
                .put("repeat", RepeatCommand.command(folder, manifest.command(), options))
                .put("resume", RunFolder.resumeCommand(folder.toAbsolutePath().normalize()));
    }
}
