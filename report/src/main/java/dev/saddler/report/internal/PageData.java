package dev.saddler.report.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.saddler.runs.internal.command.Command;
import dev.saddler.runs.internal.folder.Manifest;
import dev.saddler.runs.internal.folder.SearchLog;
import dev.saddler.runs.internal.input.Key;
import dev.saddler.runs.internal.picture.FormulaSurface;
import dev.saddler.runs.internal.record.Json;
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

/** Goes through a run of any length in bounded memory, and chooses what the page gets of it. */
final class PageData {
    /** More searches than this are not looked at one by one. */
    private static final int MOST_DETAILED = 500;

    private final Path folder;
    private final int tasks;
    private final Map<Key, String> options;
    private final RunTotals tally = new RunTotals();
    private final NotableSearches highlights = new NotableSearches();
    private final SearchTable rows = new SearchTable();
    private final Optional<BasinMap> basins;
    private final Set<String> notes = new LinkedHashSet<>();

    PageData(Path folder, Manifest manifest, Map<Key, String> options) {
        this.folder = folder;
        this.options = options;
        tasks = manifest.tasks();
        basins = manifest.command() == Command.BASINS ? Optional.of(new BasinMap(options, tasks)) : Optional.empty();
    }

    /** Adds the totals and pictures to a run's description, and returns the lines to show, within {@code room} bytes in all. */
    byte[] addTo(JsonObject run, int room) {
        boolean surveyed = tally.searches() > 0;
        try (var log = surveyed ? SearchLog.unread(folder) : new SearchLog(folder, tasks, false)) {
            for (int task = 0; task < tasks && !surveyed; task++) {
                if (log.has(task)) {
                    survey(log.read(task));
                }
            }
            run.add("tally", tally.toJson());
            run.add("rows", rows.toJson());
            basins.ifPresent(map -> run.add("basins", map.toJson(notes)));
            int pictures = options.containsKey(Key.FIELD)
                    ? room / 2
                    : options.containsKey(Key.ATOMS) ? StructurePictures.ROOM : SurfacePlot.ROOM;
            List<JsonObject> lines = detail(log, room - pictures - PageLimits.size(run));
            if (options.containsKey(Key.FIELD)) {
                FieldPictures.addTo(lines, folder, pictures, notes);
            }
            if (options.containsKey(Key.ATOMS)) {
                StructurePictures.addTo(lines, folder, notes);
            }
            FormulaSurface.of(options)
                    .ifPresent(surface -> SurfacePlot.addTo(run, surface, lines, basins.map(BasinMap::box), notes));
            var said = new JsonArray();
            notes.forEach(said::add);
            run.add("notes", said);
            var text = new ByteArrayOutputStream();
            lines.forEach(line -> text.writeBytes(JsonLines.line(line)));
            return text.toByteArray();
        }
    }

    /** Takes note of the next outcome in the order of the starts. If it is given none, the digest reads the log. */
    void survey(Outcome outcome) {
        List<LoggedRecord> briefs = LoggedRecord.of(outcome);
        if (!briefs.isEmpty()) {
            tally.add(briefs);
            highlights.add(briefs.get(0));
            rows.add(briefs.get(0));
            basins.ifPresent(map -> map.add(briefs.get(0)));
        }
    }

    /** The lines that fit, the most telling first. That one is thinned until it does. */
    private List<JsonObject> detail(SearchLog log, int room) {
        Set<Long> wanted = new LinkedHashSet<>(highlights.places());
        rows.places().limit(MOST_DETAILED).forEach(wanted::add);
        List<JsonObject> lines = new ArrayList<>();
        int left = room;
        for (long place : wanted) {
            JsonObject line = log.readAt(place).line();
            if (options.containsKey(Key.FIELD)) {
                // Fields are drawn from their files.
                line.remove("modes");
                Json.objects(line.getAsJsonArray("records")).forEach(record -> record.remove("point"));
            }
            PageLimits.thin(line, room, notes);
            left -= PageLimits.size(line);
            if (left < 0 || lines.size() == MOST_DETAILED) {
                break;
            }
            lines.add(line);
        }
        if (rows.count() < tally.searches()) {
            notes.add(PageLimits.note(
                    "The table lists an even sample of %,d of the %,d searches, and those shown in full. The totals and the histogram count all.",
                    rows.count(), tally.searches()));
        }
        if (lines.size() < tally.searches()) {
            notes.add(PageLimits.note(
                    "Points and convergence are shown for %,d of the %,d searches: the lowest energies, failures of each kind, then the earliest.",
                    lines.size(), tally.searches()));
        }
        return lines;
    }
}
