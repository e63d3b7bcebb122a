package dev.saddler.report.internal;

import com.google.gson.JsonObject;
import dev.saddler.runs.internal.picture.StructureExcerpt;
import dev.saddler.runs.internal.record.JsonBuilder;
import dev.saddler.runs.internal.record.Outcome;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Gives lines whose structures are too large for their records a member {@code excerpts}, with one for each record. */
final class StructurePictures {
    /** Each takes a read of the whole structure. */
    private static final int MOST = 8;

    /** The bytes that they take at most. */
    static final int CAPACITY = MOST * 100_000;

    private StructurePictures() {}

    static void addTo(List<JsonObject> lines, Path folder, Set<String> notes) {
        int left = MOST;
        for (JsonObject line : lines) {
            var outcome = Outcome.fromJson(line);
            var excerpts = new JsonBuilder();
            for (int place = 0; place < outcome.records().size() && left > 0; place++) {
                String stem = Outcome.stem(outcome.task(), place);
                try {
                    if (outcome.fileNames().contains(stem + ".extxyz")) {
                        left--;
                        excerpts.put(Integer.toString(place), StructureExcerpt.of(folder.resolve(stem)));
                        notes.add(PageLimits.note(
                                "Large structures are drawn as the %,d atoms around the one that moves most, and %d of them at most.",
                                StructureExcerpt.ATOMS, MOST));
                    }
                } catch (RuntimeException damaged) {
                    notes.add("Some structures are not drawn, since their files in points/ are missing or damaged.");
                }
            }
            line.add("excerpts", excerpts.toJson());
        }
    }
}
