package dev.saddler.report.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import dev.saddler.runs.internal.picture.FieldViews;
import dev.saddler.runs.internal.record.Outcome;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Gives the lines of a field's run their member {@code fields}: for each record, the views that {@code field.js} draws. */
final class FieldPictures {
    /** With more pictures than this, each would be coarser than 32 × 32. */
    private static final int MOST = 180;

    /** A profile of more samples than this looks no different. */
    private static final int LONGEST_PROFILE = 4096;

    /** The bytes of one picture beside its samples. */
    private static final int OVERHEAD = 1200;

    private FieldPictures() {}

    /** The pictures share {@code room} bytes evenly. */
    static void addTo(List<JsonObject> lines, Path folder, int room, Set<String> notes) {
        int wanted = lines.stream()
                .mapToInt(line -> line.getAsJsonArray("records").size())
                .sum();
        int left = Math.min(MOST, wanted);
        if (left < wanted) {
            notes.add(PageLimits.note("%,d of the fields are drawn.", left));
        }
        int samples = (int) ((room / (double) Math.max(1, left) - OVERHEAD) / (2 * PackedArray.BYTES_EACH));
        for (JsonObject line : lines) {
            var outcome = new Outcome(line, Map.of());
            var fields = new JsonArray();
            for (int place = 0; place < outcome.records().size() && left > 0; place++, left--) {
                fields.add(picture(folder, outcome, place, samples, notes));
            }
            line.add("fields", fields);
        }
    }

    private static JsonElement picture(Path folder, Outcome outcome, int place, int samples, Set<String> notes) {
        var views = new JsonArray();
        try {
            String stem = Outcome.stem(outcome.task(), place);
            if (!outcome.fileNames().contains(stem + ".npy")) {
                return JsonNull.INSTANCE;
            }
            JsonObject scene = outcome.line().getAsJsonObject("scene");
            int most = scene.getAsJsonArray("grid").size() == 1 ? Math.min(samples, LONGEST_PROFILE) : samples;
            new FieldViews(folder.resolve(stem), scene).views(most).forEach(view -> views.add(toJson(view, notes)));
            return views;
        } catch (RuntimeException damaged) {
            notes.add(
                    "Some fields are not drawn, since their files in points/ are missing or damaged, or hold values that are not finite.");
            return JsonNull.INSTANCE;
        }
    }

    private static JsonObject toJson(FieldViews.View view, Set<String> notes) {
        int[] shape = view.along().stream().mapToInt(FieldViews.Along::count).toArray();
        int stride = view.along().get(0).stride();
        if (stride > 1) {
            String kept = Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining(" × "));
            notes.add(PageLimits.note(
                    "Fields are drawn from one grid point in %d along each axis: %s values.", stride, kept));
        }
        var json = new JsonObject();
        var axes = new JsonArray();
        for (FieldViews.Along along : view.along()) {
            var axis = new JsonObject();
            axis.addProperty("axis", along.axis());
            axis.addProperty("size", along.size());
            axis.addProperty("first", along.first());
            axis.addProperty("step", along.step());
            axes.add(axis);
        }
        json.add("along", axes);
        view.cut().ifPresent(cut -> {
            var where = new JsonObject();
            where.addProperty("axis", cut.axis());
            where.addProperty("at", cut.at());
            json.add("cut", where);
        });
        json.add("field", PackedArray.of(view.field(), shape));
        view.mode().ifPresent(mode -> json.add("mode", PackedArray.of(mode, shape)));
        return json;
    }
}
