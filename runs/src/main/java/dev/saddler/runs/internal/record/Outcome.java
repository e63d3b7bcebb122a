package dev.saddler.runs.internal.record;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.Map;

/**
 * What one task gave.
 *
 * @param line its line of {@code searches.jsonl}: the records, and what else a report shows
 * @param files the files that it adds to the run folder, by their paths there
 * @param place the byte of the log at which its line begins; −1 until it is written
 */
public record Outcome(JsonObject line, Map<String, byte[]> files, long place) {
    public Outcome(JsonObject line, Map<String, byte[]> files) {
        this(line, files, -1);
    }

    /** The path of a record's files without their endings: {@code points/7} for the first, then {@code points/7-2}. */
    public static String stem(int task, int record) {
        return "points/" + (task + 1) + (record == 0 ? "" : "-" + (record + 1));
    }

    /** Reads a line back. Its files are in the folder already. */
    public static Outcome parse(String line) {
        return new Outcome(JsonParser.parseString(line).getAsJsonObject(), Map.of());
    }

    /** The task's place in the job, from 0. */
    public int task() {
        return line.get("number").getAsInt() - 1;
    }

    /** Which of the subject's starts it came from, from 0. */
    public int source() {
        return line.get("source").getAsInt() - 1;
    }

    public int exit() {
        return line.get("exit").getAsInt();
    }

    public List<JsonObject> records() {
        return Json.objects(line.getAsJsonArray("records"));
    }

    /** The paths of its files in the run folder. A damaged line can name none outside it. */
    public List<String> fileNames() {
        return line.has("files")
                ? line.getAsJsonArray("files").asList().stream()
                        .map(JsonElement::getAsString)
                        .filter(name -> name.matches("(points/)?[\\w-]+(\\.[\\w-]+)+"))
                        .toList()
                : List.of();
    }

    /** Whether no later run could do better, whatever its budget and its calculator. */
    public boolean settled() {
        return exit() != Exit.CALCULATOR_FAILED && !line.has("budget");
    }

    /** Whether running the task again within this budget would give the same. */
    public boolean standsFor(String budget) {
        return exit() != Exit.CALCULATOR_FAILED
                && (settled() || line.get("budget").getAsString().equals(budget));
    }

    /** The same outcome, once its files are on disk and its line is at this place in the log. */
    public Outcome logged(long place) {
        return new Outcome(line, Map.of(), place);
    }
}
