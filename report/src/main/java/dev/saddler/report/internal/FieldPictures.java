package dev.saddler.report.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import dev.saddler.runs.internal.picture.FieldViews;
import dev.saddler.runs.internal.record.Json;
import dev.saddler.runs.internal.record.JsonBuilder;
import dev.saddler.runs.internal.record.Outcome;
import dev.saddler.runs.internal.record.Scene;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Gives the lines of a field's run their member {@code fields}: for each record, the views that {@code field.js} draws. */
final class FieldPictures {
    /** With more pictures than this, each would be coarser than 32 × 32. */
    private static final int MOST = 180;

    /** The bytes of one picture beside its samples. */
    private static final int OVERHEAD = 1200;

    private FieldPictures() {}

    /** The pictures share {@code capacity} bytes evenly. */
    static void addTo(List<JsonObject> lines, Path folder, int capacity, Set<String> notes) {
        int wanted = lines.stream()
                .mapToInt(line -> line.getAsJsonArray("records").size())
                .sum();
        int components =
                lines.stream().mapToInt(FieldPictures::components).max().orElse(1);
        int left = Math.min(MOST / components, wanted);
        if (left < wanted) {
            notes.add(PageLimits.note("%,d of the fields are drawn.", left));
        }
        int samples =
                (int) ((capacity / (double) Math.max(1, left) - OVERHEAD * components) / (2 * PackedArray.BYTES_EACH));
        for (JsonObject line : lines) {
            var outcome = Outcome.fromJson(line);
            var fields = new JsonArray();
            for (int place = 0; place < outcome.records().size() && left > 0; place++, left--) {
                fields.add(picture(folder, outcome, place, samples, notes));
            }
            line.add("fields", fields);
        }
    }

    private static int components(JsonObject line) {
        return line.get("scene") instanceof JsonObject scene && scene.get("components") instanceof JsonArray names
                ? Math.max(1, names.size())
                : 1;
    }

    private static JsonElement picture(Path folder, Outcome outcome, int place, int samples, Set<String> notes) {

        try {
            String stem = Outcome.stem(outcome.task(), place);
            if (!outcome.fileNames().contains(stem + ".npy")) {
                return JsonNull.INSTANCE;
            }
            var field = new FieldViews(folder.resolve(stem), Scene.OfField.of(outcome));
            return Json.of(field.views(samples).stream()
                    .map(view -> toJson(view, notes))
                    .toList());
        } catch (RuntimeException damaged) {
            notes.add(
                    "Some fields are not drawn, since their files in points/ are missing or damaged, or hold values that are not finite.");
            return JsonNull.INSTANCE;
        }
    }

    private static JsonBuilder toJson(FieldViews.View view, Set<String> notes) {
        int[] shape = view.along().stream().mapToInt(FieldViews.Along::count).toArray();
        int stride = view.along().get(0).stride();
        if (stride > 1) {
            String kept = Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining(" × "));
            notes.add(PageLimits.note(
                    "Fields are drawn from one grid point in %d along each axis: %s values.", stride, kept));
        }
        List<JsonBuilder> axes = view.along().stream()
                .map(along -> new JsonBuilder()
                        .put("axis", along.axis())
                        .put("origin", along.origin())
                        .put("size", along.size())
                        .put("first", along.first())
                        .put("step", along.step()))
                .toList();
        return new JsonBuilder()
                .put("component", view.component())
                .put("along", axes)
                .put(
                        "cut",
                        view.cut()
                                .map(cut -> new JsonBuilder()
                                        .put("axis", cut.axis())
                                        .put("at", cut.at())))
                .put("field", PackedArray.of(view.field(), shape))
                .put("mode", view.mode().map(mode -> PackedArray.of(mode, shape)));
    }
}
