package dev.saddler.runs.internal.task;

import dev.saddler.Spectrum;
import dev.saddler.Status;
import dev.saddler.runs.internal.problem.CallerLink;
import dev.saddler.runs.internal.problem.ProblemInstance;
import dev.saddler.runs.internal.record.CallCounts;
import dev.saddler.runs.internal.record.DrawingData;
import dev.saddler.runs.internal.record.Exit;
import dev.saddler.runs.internal.record.Member;
import dev.saddler.runs.internal.record.Outcome;
import dev.saddler.runs.internal.record.PointRecord;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Collects the records, files and drawing data of one task, and builds its {@link Outcome}. */
public final class OutcomeBuilder {
    private final int task;
    private final boolean hasFolder;
    private final boolean viewerFiles;
    private final long began = System.nanoTime();
    private final List<PointRecord> records = new ArrayList<>();
    private final List<Optional<int[]>> modes = new ArrayList<>();
    private final List<DrawingData> drawings = new ArrayList<>();
    private final Map<String, byte[]> files = new LinkedHashMap<>();
    private int exit = Exit.DONE;
    private boolean outOfBudget;
    private Optional<String> ending = Optional.empty();

    /** {@code viewerFiles} says whether each point also gets the files that only serve to view it. */
    public OutcomeBuilder(int task, boolean hasFolder, boolean viewerFiles) {
        this.task = task;
        this.hasFolder = hasFolder;
        this.viewerFiles = viewerFiles;
    }

    /** Whether there is a run folder. Without one, only the records are used. */
    public boolean hasFolder() {
        return hasFolder;
    }

    /** Whether there is a run folder, and the run is small enough for files that only serve to look at a result. */
    public boolean hasViewerFiles() {
        return hasFolder && viewerFiles;
    }

    /** Adds files, by their extensions, to the record that was added last. */
    public void attach(Map<String, byte[]> contents) {
        contents.forEach((extension, bytes) -> files.put(Outcome.stem(task, records.size() - 1) + extension, bytes));
    }

    /** Adds a record that has no point. */
    public void add(PointRecord record) {
        add(record, Optional.empty(), Optional.empty());
    }

    /** Adds a record with its point, and with the lowest mode if that is unstable. */
    public void add(PointRecord record, ProblemInstance instance, double[] point, Spectrum spectrum) {
        Optional<double[]> listed =
                Optional.of(instance.expand(point)).filter(all -> all.length <= ProblemInstance.LARGEST_POINT);
        double[] values = spectrum.eigenvalues();
        Optional<double[]> mode =
                hasFolder && values.length > 0 && values[0] < 0 ? Optional.of(spectrum.mode(0)) : Optional.empty();
        String stem = Outcome.stem(task, records.size());
        add(
                instance.describe(record, point),
                CallerLink.ACTIVE ? Optional.of(instance.expand(point)) : listed,
                listed.isPresent() ? mode.map(instance::expandDirection) : Optional.empty());
        if (hasFolder) {
            instance.files(point, mode, viewerFiles || listed.isEmpty())
                    .forEach((extension, bytes) -> files.put(stem + extension, bytes));
        }
    }

    private void add(PointRecord record, Optional<double[]> point, Optional<double[]> mode) {
        double seconds = Math.round((System.nanoTime() - began) / 1e3) / 1e6;
        records.add(record.with(Member.SECONDS, seconds).withIfPresent(Member.POINT, point));
        modes.add(mode.map(DrawingData::roundMode));
    }

    /**
     * Makes the records count at least so many calls. Those that they lack were made before the task was resumed and not
     * asked for again. They go to the first saddle of a chain, or else to the first record.
     */
    public void countAtLeast(long calls) {
        long lacking = calls
                - records.stream()
                        .mapToLong(record -> record.get(Member.EVALUATIONS).total())
                        .sum();
        if (lacking > 0 && !records.isEmpty()) {
            int place =
                    records.size() > 1 && records.get(1).find(Member.BARRIERS).isPresent() ? 1 : 0;
            PointRecord record = records.get(place);
            records.set(
                    place,
                    record.with(
                            Member.EVALUATIONS, record.get(Member.EVALUATIONS).plus(new CallCounts(lacking, 0, 0))));
        }
    }

    /** Adds data for the report. */
    public void draw(DrawingData data) {
        drawings.add(data);
    }

    /** Adds a text file to the run folder. */
    public void file(String name, String text) {
        files.put(name, text.getBytes(StandardCharsets.UTF_8));
    }

    /** Records how a part of the task ended. */
    public void ended(Status status) {
        outOfBudget |= status == Status.BUDGET;
        exit(Exit.of(status));
    }

    /** Lets a larger budget run the task again if an index check may have ended on this one. */
    public void checkedWithin(long budget) {
        outOfBudget |= budget < Long.MAX_VALUE
                && records.stream()
                        .anyMatch(record -> record.get(Member.INDEX).isEmpty()
                                || record.get(Member.EVALUATIONS).verify() >= budget);
    }

    /** Says in words how the task as a whole ended. */
    public void ending(String text) {
        ending = Optional.of(text);
    }

    /** Raises the task's exit code to at least this one. */
    public void exit(int code) {
        exit = Math.max(exit, code);
    }

    /** {@code budget} describes the job's budgets, so that a later run can tell whether they have changed. */
    public Outcome build(int source, String budget) {
        Map<String, Object> details = new LinkedHashMap<>();
        if (hasFolder) {
            details.put("modes", modes);
            drawings.forEach(data -> details.put(data.name(), data.json()));
            details.put("files", List.copyOf(files.keySet()));
        }
        return new Outcome(
                task,
                exit,
                source,
                Optional.of(budget).filter(text -> outOfBudget),
                ending,
                records,
                details,
                files,
                -1);
    }
}
