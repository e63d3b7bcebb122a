package dev.saddler.runs.internal.task;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import dev.saddler.Spectrum;
import dev.saddler.Status;
import dev.saddler.runs.internal.problem.ProblemInstance;
import dev.saddler.runs.internal.record.Exit;
import dev.saddler.runs.internal.record.Json;
import dev.saddler.runs.internal.record.Outcome;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Gathers what one task finds, and becomes its {@link Outcome}. */
public final class OutcomeBuilder {

    /** A mode is kept for drawing as whole numbers up to this size. */
    private static final int MODE_SCALE = 999;

    private final int task;
    private final boolean few;
    private final boolean filed;
    private final long began = System.nanoTime();
    private final JsonArray records = new JsonArray();
    private final JsonArray modes = new JsonArray();
    private final JsonObject details = new JsonObject();
    private final Map<String, byte[]> files = new LinkedHashMap<>();
    private int exit = Exit.DONE;
    private boolean outOfBudget;
    private Optional<String> ending = Optional.empty();

    /** {@code filed} says whether there is a run folder, and {@code few} whether its points are worth a file each. */
    public OutcomeBuilder(int task, boolean filed, boolean few) {
        this.task = task;
        this.filed = filed;
        this.few = few;
    }

    /** Whether anything beside the records will be kept. */
    public boolean filed() {
        return filed;
    }

    /** Adds a record that has no point. */
    public void add(JsonObject record) {
        record.addProperty("seconds", Math.round((System.nanoTime() - began) / 1e3) / 1e6);
        records.add(record);
        modes.add(JsonNull.INSTANCE);
    }

    /** Adds a record with its point, and with the lowest mode if that is unstable. */
    public void add(JsonObject record, ProblemInstance instance, double[] point, Spectrum spectrum) {
        add(record);
        double[] whole = instance.expand(point);
        if (whole.length <= ProblemInstance.LARGEST_POINT) {
            record.add("point", Json.array(whole));
        }
        if (!filed) {
            return;
        }
        double[] values = spectrum.eigenvalues();
        Optional<double[]> mode = values.length > 0 && values[0] < 0 ? Optional.of(spectrum.mode(0)) : Optional.empty();
        if (mode.isPresent() && whole.length <= ProblemInstance.LARGEST_POINT) {
            modes.set(modes.size() - 1, sketch(instance.expandDirection(mode.get())));
        }
        String stem = Outcome.stem(task, records.size() - 1);
        instance.files(point, mode, few || whole.length > ProblemInstance.LARGEST_POINT)
                .forEach((ending, bytes) -> files.put(stem + ending, bytes));
    }

    private static JsonArray sketch(double[] mode) {
        double largest = 0;
        for (double value : mode) {
            largest = Math.max(largest, Math.abs(value));
        }
        var sketch = new JsonArray(mode.length);
        for (double value : mode) {
            sketch.add(Math.round(MODE_SCALE * value / largest));
        }
        return sketch;
    }

    /** Keeps something for the report. */
    public void detail(String name, JsonElement value) {
        details.add(name, value);
    }

    /** Adds a text file to the run folder. */
    public void file(String name, String text) {
        files.put(name, text.getBytes(StandardCharsets.UTF_8));
    }

    /** Takes note of how a part of the task ended. */
    public void ended(Status status) {
        outOfBudget |= status == Status.BUDGET;
        exit(Exit.of(status));
    }

    /** Says in words how the task as a whole ended. */
    public void ending(String text) {
        ending = Optional.of(text);
    }

    public void exit(int code) {
        exit = Math.max(exit, code);
    }

    /** {@code budget} describes the job's budgets, so that a later run can tell whether it has more to spend. */
    public Outcome outcome(int source, String budget) {
        var line = new JsonObject();
        line.addProperty("number", task + 1);
        line.addProperty("exit", exit);
        line.addProperty("source", source + 1);
        if (outOfBudget) {
            line.addProperty("budget", budget);
        }
        ending.ifPresent(text -> line.addProperty("ending", text));
        line.add("records", records);
        if (filed) {
            line.add("modes", modes);
            details.entrySet().forEach(entry -> line.add(entry.getKey(), entry.getValue()));
            var names = new JsonArray();
            files.keySet().forEach(names::add);
            line.add("files", names);
        }
        return new Outcome(line, files);
    }
}
