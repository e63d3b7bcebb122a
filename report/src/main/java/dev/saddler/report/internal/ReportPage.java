package dev.saddler.report.internal;

import com.google.gson.JsonObject;
import dev.saddler.InvalidInputException;
import dev.saddler.runs.internal.folder.Disk;
import dev.saddler.runs.internal.folder.FolderException;
import dev.saddler.runs.internal.folder.Manifest;
import dev.saddler.runs.internal.folder.RunFolder;
import dev.saddler.runs.internal.folder.SearchLog;
import dev.saddler.runs.internal.input.InputFiles;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.picture.CovalentRadii;
import dev.saddler.runs.internal.record.JsonLines;
import dev.saddler.runs.internal.record.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Writes {@code report.html}, which {@code docs/report.md} describes. */
public final class ReportPage {
    public static final String FILE = "report.html";

    /** The bytes of data in a page, which leaves it under 5 MB with its scripts, the options and the summary. */
    private static final int ROOM = 4_000_000;

    /** An option is shown up to this many characters. */
    private static final int LONGEST_OPTION = 5_000;

    /** The log of a longer run takes a noticeable time to read again. */
    private static final int FEW_TASKS = 500;

    private final Path folder;
    private final Manifest manifest;
    private final Map<Key, String> options;
    private final PageData digest;

    /** The page of a folder with this manifest and these resolved options. */
    public ReportPage(Path folder, Manifest manifest, Map<Key, String> options) {
        this.folder = folder;
        this.manifest = manifest;
        this.options = options;
        digest = new PageData(folder, manifest, options);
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

    /** Takes note of a logged outcome while the run goes on. Give it all of them in the order of the starts, or none. */
    public void note(Outcome outcome) {
        if (manifest.tasks() > FEW_TASKS) {
            digest.survey(outcome);
        }
    }

    /** As {@link #write(Path)}. Call it once. */
    public Path write() {
        JsonObject run = describe();
        Path log = folder.resolve(SearchLog.FILE);
        byte[] lines;
        if (options.containsKey(Key.ATOMS)) {
            run.add("radii", CovalentRadii.covalent());
        }
        if (!Files.exists(log)) {
            lines = new byte[0];
        } else if (options.containsKey(Key.ATOMS)
                && log.toFile().length() <= ROOM
                && !Files.exists(folder.resolve("points"))) {
            // The log has all that is drawn of these atoms, and a browser parses it far sooner than a JVM that has just
            // begun.
            lines = InputFiles.read(log, Integer.MAX_VALUE - 9);
        } else {
            lines = digest.addTo(run, ROOM);
        }
        Path page = folder.resolve(FILE);
        Disk.replace(page, Html.page(JsonLines.line(run), lines, SummaryExcerpt.summary(folder)));
        return page;
    }

    private JsonObject describe() {
        var shown = new JsonObject();
        for (Map.Entry<Key, String> option : options.entrySet()) {
            shown.addProperty(option.getKey().label(), PageLimits.cut(option.getValue(), LONGEST_OPTION));
        }
        var run = new JsonObject();
        run.addProperty("version", Manifest.version());
        run.addProperty("command", manifest.command().label());
        run.addProperty("tasks", manifest.tasks());
        run.add("options", shown);
        run.addProperty("repeat", RepeatCommand.command(folder, manifest.command(), options));
        run.addProperty("resume", RunFolder.resumption(folder.toAbsolutePath().normalize()));
        return run;
    }
}
