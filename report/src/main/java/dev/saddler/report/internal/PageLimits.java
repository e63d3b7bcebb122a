package dev.saddler.report.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.saddler.runs.internal.record.Json;
import dev.saddler.runs.internal.record.JsonLines;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Trims the JSON of a log line to fit the page, and writes the notes on what was left out. */
final class PageLimits {
    /** A curve of more points than this looks no different. */
    private static final int LONGEST_HISTORY = 1000;

    private static final int LONGEST_TEXT = 20_000;

    private PageLimits() {}

    /** Changes a line so that it takes at most {@code capacity} bytes, unless it is damaged. */
    static void thin(JsonObject line, int capacity, Set<String> notes) {
        if (line.get("history") instanceof JsonObject history) {
            history.entrySet().forEach(column -> column.setValue(sample(column.getValue(), notes)));
        }
        line.asMap().computeIfPresent("track", (name, track) -> sample(track, notes));
        JsonArray records = line.getAsJsonArray("records");
        for (JsonObject record : Json.toList(records, JsonElement::getAsJsonObject)) {
            for (String member : List.of("name", "message")) {
                if (record.get(member) instanceof JsonPrimitive text) {
                    record.addProperty(member, cut(text.getAsString(), LONGEST_TEXT));
                }
            }
        }
        int excess = size(line) - capacity;
        if (excess > 0) {
            JsonArray modes = line.get("modes") instanceof JsonArray given ? given : new JsonArray();
            while (modes.size() < records.size()) {
                modes.add(JsonNull.INSTANCE);
            }
            dropRecords(records, modes, excess, notes);
        }
    }

    /** Drops the points of the last records, and then those records themselves. */
    private static void dropRecords(JsonArray records, JsonArray modes, int bytes, Set<String> notes) {
        int count = records.size();
        int excess = bytes;
        int drawn = count;
        while (excess > 0 && drawn > 1) {
            JsonElement point = records.get(--drawn).getAsJsonObject().remove("point");
            excess -= (point == null ? 0 : size(point))
                    + size(modes.set(drawn, JsonNull.INSTANCE))
                    - size(JsonNull.INSTANCE);
        }
        while (excess > 0 && records.size() > 1) {
            excess -= size(records.remove(records.size() - 1));
            modes.remove(modes.size() - 1);
        }
        notes.add(note(
                "Of the %,d points, the first %,d are listed, and the first %,d can be looked at.",
                count, records.size(), drawn));
    }

    /** Evenly spaced entries of a long list, with its first and last. */
    private static JsonElement sample(JsonElement column, Set<String> notes) {
        if (!(column instanceof JsonArray all) || all.size() <= LONGEST_HISTORY) {
            return column;
        }
        var some = new JsonArray(LONGEST_HISTORY);
        for (long i = 0; i < LONGEST_HISTORY; i++) {
            some.add(all.get((int) (i * (all.size() - 1) / (LONGEST_HISTORY - 1))));
        }
        notes.add(note("Long searches are drawn at %,d evenly spaced iterations.", LONGEST_HISTORY));
        return some;
    }

    /** The bytes that some JSON takes in the page, with a separator, where a {@code <} is written as an escape. */
    static int size(Object json) {
        byte[] bytes = JsonLines.line(json);
        int size = bytes.length;
        for (byte letter : bytes) {
            size += letter == '<' ? 5 : 0;
        }
        return size;
    }

    static String cut(String text, int longest) {
        return text.length() <= longest
                ? text
                : text.substring(0, longest) + note("… (%,d more characters)", text.length() - longest);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is no dependency of this module.
    static String note(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
