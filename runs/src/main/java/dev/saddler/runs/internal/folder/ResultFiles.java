package dev.saddler.runs.internal.folder;

import com.google.gson.JsonObject;
import dev.saddler.runs.internal.problem.ProblemSet;
import dev.saddler.runs.internal.record.Json;
import dev.saddler.runs.internal.record.JsonLines;
import dev.saddler.runs.internal.record.Outcome;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.jspecify.annotations.Nullable;

/** The files that list a run's records in order: {@code results.jsonl}, and the points in the field's own format. */
public final class ResultFiles implements AutoCloseable {
    static final String RESULTS = "results.jsonl";

    /** Cheap searches end by the thousand each second, and nobody looks at the files more often than this. */
    private static final long PAUSE_NANOS = 200_000_000;

    private long due = System.nanoTime();
    private final ProblemSet subject;
    private final View results;
    private final @Nullable View points;

    /** Begins the files anew. Older ones stay in place until {@link #publish}. */
    public ResultFiles(RunFolder folder, ProblemSet subject) {
        this.subject = subject;
        results = new View(folder.file(RESULTS));
        points = subject.collection().map(name -> new View(folder.file(name))).orElse(null);
    }

    public void add(Outcome outcome) {
        for (JsonObject record : outcome.records()) {
            results.write(JsonLines.line(record));
            if (points != null && record.has("point")) {
                double[] point = Json.toDoubles(record.getAsJsonArray("point"));
                points.write(subject.collect(outcome.source(), record, point).getBytes(StandardCharsets.UTF_8));
            }
        }
    }

    /** As {@link #publish}, unless the energy is cheap and that was done a moment ago. */
    public void publishIfDue() {
        if (subject.outside() || System.nanoTime() - due >= 0) {
            publish();
            due = System.nanoTime() + PAUSE_NANOS;
        }
    }

    /** Makes all that was added so far visible under the files' own names. */
    public void publish() {
        results.publish();
        if (points != null) {
            points.publish();
        }
    }

    @Override
    public void close() {
        try {
            results.close();
        } finally {
            if (points != null) {
                points.close();
            }
        }
    }

    private static final class View {
        private final Path file;
        private final OutputStream out;
        private boolean published;

        View(Path file) {
            this.file = file;
            try {
                out = new BufferedOutputStream(Files.newOutputStream(Disk.beside(file)), 1 << 16);
            } catch (IOException e) {
                throw new FolderException(file, e);
            }
        }

        void write(byte[] bytes) {
            try {
                out.write(bytes);
            } catch (IOException e) {
                throw new FolderException(file, e);
            }
        }

        void publish() {
            try {
                out.flush();
                if (!published) {
                    Files.move(Disk.beside(file), file, StandardCopyOption.ATOMIC_MOVE);
                }
                published = true;
            } catch (IOException e) {
                throw new FolderException(file, e);
            }
        }

        void close() {
            try {
                Disk.close(out, file);
            } finally {
                Disk.delete(Disk.beside(file));
            }
        }
    }
}
