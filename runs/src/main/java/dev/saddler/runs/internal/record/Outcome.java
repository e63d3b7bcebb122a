package dev.saddler.runs.internal.record;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The result of one task, which is one line of {@code searches.jsonl}.
 *
 * @param task the task's position in the job, from 0
 * @param exit its {@link Exit} code
 * @param source the number of the given start that it belongs to, from 0
 * @param budget the job's budgets, if one of them ended the task
 * @param ending how the task as a whole ended, in words
 * @param details the other members of the line: {@link DrawingData} for the report, and the names of the files
 * @param files the files that it has yet to add to the run folder, by their paths there
 * @param offset the byte of the log at which its line begins; −1 until it is written
 */
public record Outcome(
        int task,
        int exit,
        int source,
        Optional<String> budget,
        Optional<String> ending,
        List<PointRecord> records,
        Map<String, ?> details,
        Map<String, byte[]> files,
        long offset)
        implements JsonValue {
    /** The path of a record's files without their extensions: {@code points/7} for the first, then {@code points/7-2}. */
    public static String stem(int task, int record) {
        return "points/" + (task + 1) + (record == 0 ? "" : "-" + (record + 1));
    }

    /** Reads a line in UTF-8, or throws an unchecked exception if it is damaged. */
    public static Outcome parse(byte[] line) {
        return fromJson(Json.parse(new String(line, StandardCharsets.UTF_8)));
    }

    /** As {@link #parse}, for a line that is a tree already. */
    public static Outcome fromJson(JsonObject line) {
        Map<String, JsonElement> rest = new LinkedHashMap<>(line.asMap());
        rest.keySet().removeAll(List.of("number", "exit", "source", "budget", "ending", "records"));
        return new Outcome(
                line.get("number").getAsInt() - 1,
                line.get("exit").getAsInt(),
                line.get("source").getAsInt() - 1,
                Optional.ofNullable(line.get("budget")).map(JsonElement::getAsString),
                Optional.ofNullable(line.get("ending")).map(JsonElement::getAsString),
                Json.toList(line.get("records"), PointRecord::fromJson),
                rest,
                Map.of(),
                -1);
    }

    @Override
    public JsonObject toJson() {
        return new JsonBuilder()
                .put("number", task + 1)
                .put("exit", exit)
                .put("source", source + 1)
                .put("budget", budget)
                .put("ending", ending)
                .put("records", records)
                .putAll(details)
                .toJson();
    }

    /** The paths of its files in the run folder. A damaged line can name none outside it. */
    public List<String> fileNames() {
        return Json.toList(
                        Json.of(Objects.<Object>requireNonNullElse(details.get("files"), List.of())),
                        JsonElement::getAsString)
                .stream()
                .filter(name -> name.matches("(points/)?[\\w-]+(\\.[\\w-]+)+"))
                .toList();
    }

    /** Whether no later run could do better, whatever its budget and its calculator. */
    public boolean isFinal() {
        return exit != Exit.CALCULATOR_FAILED && budget.isEmpty();
    }

    /** Whether running the task again within this budget would give the same outcome. */
    public boolean holdsFor(String newBudget) {
        return exit != Exit.CALCULATOR_FAILED && budget.orElse(newBudget).equals(newBudget);
    }

    /** The same outcome with files that are yet to be written. */
    public Outcome withFiles(Map<String, byte[]> unwritten) {
        return new Outcome(task, exit, source, budget, ending, records, details, unwritten, -1);
    }

    /** The same outcome, once its files are on disk and its line is at this offset in the log. */
    public Outcome loggedAt(long position) {
        return new Outcome(task, exit, source, budget, ending, records, details, Map.of(), position);
    }
}
