package dev.saddler.runs.internal.folder;

import dev.saddler.runs.internal.problem.PointLabel;
import dev.saddler.runs.internal.problem.ProblemSet;
import dev.saddler.runs.internal.record.JsonLines;
import dev.saddler.runs.internal.record.Member;
import dev.saddler.runs.internal.record.Outcome;
import dev.saddler.runs.internal.record.PointRecord;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.jspecify.annotations.Nullable;

/** The files that list a run's records in order: {@code results.jsonl}, and the points as structures. */
public final class ResultFiles implements AutoCloseable {
    /** The least time between flushes. Thousands of cheap searches can finish in a second. */
    private static final long PAUSE_NANOS = 200_000_000;

    private long due = System.nanoTime();
    private final ProblemSet problems;
    private final Output results;
    private final @Nullable Output points;

    /** Begins the files anew. Older ones stay in place until {@link #publish}. */
    public ResultFiles(RunFolder folder, ProblemSet problems) {
        this.problems = problems;
        Path records = DerivedFile.RESULTS.claim(folder.path());
        points = problems.pointsFile().isPresent() ? new Output(DerivedFile.POINTS.claim(folder.path())) : null;
        results = new Output(records);
    }

    public void add(Outcome outcome) {
        for (PointRecord record : outcome.records()) {
            results.write(JsonLines.line(record));
            if (points != null) {
                record.find(Member.POINT)
                        .map(point -> problems.formatPoint(outcome.source(), PointLabel.of(record), point))
                        .ifPresent(text -> points.write(text.getBytes(StandardCharsets.UTF_8)));
            }
        }
    }

    /** As {@link #publish}, unless the energy is cheap and that was done a moment ago. */
    public void publishIfDue() {
        if (problems.external() || System.nanoTime() - due >= 0) {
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

    private static final class Output {
        private final Path file;
        private final OutputStream out;
        private boolean published;

        Output(Path file) {
            this.file = file;
            try {
                out = new BufferedOutputStream(Files.newOutputStream(Disk.beside(file)), 1 << 16);
            } catch (IOException e) {
                throw new FolderException(file, e);
            }
        }

        void write(byte[] bytes) {
            Disk.attempt(file, () -> out.write(bytes));
        }

        void publish() {
            Disk.attempt(file, out::flush);
            if (!published) {
                Disk.attempt(file, () -> Files.move(Disk.beside(file), file, StandardCopyOption.ATOMIC_MOVE));
            }
            published = true;
        }

        void close() {
            try {
                Disk.attempt(file, out::close);
            } finally {
                Disk.delete(Disk.beside(file));
            }
        }
    }
}
