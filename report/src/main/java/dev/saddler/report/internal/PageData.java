package dev.saddler.report.internal;

import com.google.gson.JsonObject;
import dev.saddler.runs.internal.command.Command;
import dev.saddler.runs.internal.folder.Manifest;
import dev.saddler.runs.internal.folder.SearchLog;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.picture.FormulaSurface;
import dev.saddler.runs.internal.record.JsonBuilder;
import dev.saddler.runs.internal.record.JsonLines;
import dev.saddler.runs.internal.record.Outcome;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads a run of any length in bounded memory, and selects the data for its page. */
final class PageData {
    /** The most searches that the page shows in detail. */
    private static final int MOST_DETAILED = 500;

    private final Path folder;
    private final int tasks;
    private final Map<Key, String> options;
    private final RunTotals totals = new RunTotals();
    private final NotableSearches notable = new NotableSearches();
    private final SearchTable rows = new SearchTable();
    private final Optional<BasinMap> basins;
    private final Set<String> notes = new LinkedHashSet<>();

    PageData(Path folder, Manifest manifest, Map<Key, String> options) {
        this.folder = folder;
        this.options = options;
        tasks = manifest.tasks();
        basins = manifest.command() == Command.BASINS ? Optional.of(new BasinMap(options, tasks)) : Optional.empty();
    }

    /** Adds the totals and pictures to a run's description, and returns the lines to show, within {@code capacity} bytes in all. */
    byte[] addTo(JsonBuilder run, int capacity) {
        boolean added = totals.searches() > 0;
        try (var log = added ? SearchLog.unread(folder) : new SearchLog(folder, tasks, false)) {
            for (int task = 0; task < tasks && !added; task++) {
                if (log.has(task)) {
                    add(log.read(task));
                }
            }
            run.put("tally", totals.toJson()).put("rows", rows.toJson());
            basins.ifPresent(map -> run.put("basins", map.toJson(notes)));
            int pictures = hasFields(options)
                    ? capacity / 2
                    : options.containsKey(Key.ATOMS) ? StructurePictures.CAPACITY : SurfacePlot.CAPACITY;
            List<JsonObject> lines = detail(log, capacity - pictures - PageLimits.size(run));
            if (hasFields(options)) {
                FieldPictures.addTo(lines, folder, pictures, notes);
            }
            if (options.containsKey(Key.ATOMS)) {
                StructurePictures.addTo(lines, folder, notes);
            }
            FormulaSurface.of(options)
                    .ifPresent(surface -> SurfacePlot.addTo(run, surface, lines, basins.map(BasinMap::box), notes));
            run.put("notes", List.copyOf(notes));
            var text = new ByteArrayOutputStream();
            lines.forEach(line -> text.writeBytes(JsonLines.line(line)));
            return text.toByteArray();
        }
    }

    /** Adds the next outcome in the order of the starts. If none is added, {@link #addTo} reads the log. */
    void add(Outcome outcome) {
        List<LoggedRecord> records = LoggedRecord.of(outcome);
        if (!records.isEmpty()) {
            totals.add(records);
            notable.add(records.get(0));
            rows.add(records.get(0));
            basins.ifPresent(map -> map.add(records.get(0)));
        }
    }

    /** The lines that fit, the most important first. Each is trimmed until it would fit alone. */
    private List<JsonObject> detail(SearchLog log, int capacity) {
        Set<Long> wanted = new LinkedHashSet<>(notable.offsets());
        rows.offsets().limit(MOST_DETAILED).forEach(wanted::add);
        List<JsonObject> lines = new ArrayList<>();
        int left = capacity;
        for (long offset : wanted) {
            JsonObject line = log.readAt(offset).toJson();
            if (hasFields(options)) {
                // Fields are drawn from their files.
                line.remove("modes");
                line.getAsJsonArray("records")
                        .forEach(record -> record.getAsJsonObject().remove("point"));
            }
            PageLimits.thin(line, capacity, notes);
            left -= PageLimits.size(line);
            if (left < 0 || lines.size() == MOST_DETAILED) {
                break;
            }
            lines.add(line);
        }
        if (rows.count() < totals.searches()) {
            notes.add(PageLimits.note(
                    "The table lists an even sample of %,d of the %,d searches, and those shown in full. The totals and the histogram count all.",
                    rows.count(), totals.searches()));
        }
        if (lines.size() < totals.searches()) {
            notes.add(PageLimits.note(
                    "Points and convergence are shown for %,d of the %,d searches: the lowest energies, failures of each kind, then the earliest.",
                    lines.size(), totals.searches()));
        }
        return lines;
    }

    private static boolean hasFields(Map<Key, String> options) {
        return options.containsKey(Key.FIELD) || options.containsKey(Key.DENSITY);
    }
}
