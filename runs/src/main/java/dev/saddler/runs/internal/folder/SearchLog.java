package dev.saddler.runs.internal.folder;

import dev.saddler.InvalidInputException;
import dev.saddler.runs.internal.input.InputFiles;
import dev.saddler.runs.internal.record.JsonLines;
import dev.saddler.runs.internal.record.Outcome;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * {@code searches.jsonl}, the authoritative list of finished tasks: a line for each task, in the order in which they finished. It
 * only grows. A later line for a task replaces an earlier one, and an incomplete last line is dropped. All other results in the
 * folder are made from it.
 */
public final class SearchLog implements AutoCloseable {
    public static final String FILE = "searches.jsonl";

    private static final int CHUNK = 1 << 16;

    private final Path file;
    private final FileChannel channel;

    /** Where each task's line began when the log was opened, plus one; 0 if it had none. */
    private long[] offsets = {};

    private final BitSet provisional = new BitSet();

    /** The files of tasks that may run again, which are the only ones that a new outcome may replace. */
    private final Set<String> replaceable = new HashSet<>();

    private long length;

    /** Opens the log of a folder with so many tasks, to append to it if {@code writing}. */
    public SearchLog(Path folder, int tasks, boolean writing) {
        this(folder, writing);
        try {
            scan(tasks);
            if (writing) {
                channel.truncate(length);
            }
        } catch (IOException e) {
            throw writing ? new FolderException(file, e) : unreadable(e);
        }
    }

    /** Opens a log without reading it through, for {@link #readAt} alone. */
    public static SearchLog unread(Path folder) {
        return new SearchLog(folder, false);
    }

    private SearchLog(Path folder, boolean writing) {
        file = folder.resolve(FILE);
        try {
            channel = writing
                    ? FileChannel.open(
                            file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE)
                    : FileChannel.open(file);
        } catch (IOException e) {
            throw writing ? new FolderException(file, e) : unreadable(e);
        }
    }

    private void scan(int tasks) throws IOException {
        for (byte[] line = lineAt(0); line != null; line = lineAt(length)) {
            try {
                Outcome outcome = Outcome.parse(line);
                int task = Objects.checkIndex(outcome.task(), tasks);
                provisional.set(task, !outcome.isFinal());
                if (!outcome.isFinal()) {
                    replaceable.addAll(outcome.fileNames());
                }
                offsets = offsets.length == 0 ? new long[tasks] : offsets;
                offsets[task] = length + 1;
            } catch (RuntimeException damaged) {
                // A power cut can leave any bytes behind. The task counts as not done, and runs again.
            }
            length += line.length + 1;
        }
    }

    /** The bytes up to the next line feed, or null if none follows. */
    private byte @Nullable [] lineAt(long offset) throws IOException {
        var line = new ByteArrayOutputStream();
        for (int size = CHUNK / 16; ; size = CHUNK) {
            byte[] chunk = new byte[size];
            int count = channel.read(ByteBuffer.wrap(chunk), offset + line.size());
            if (count < 0) {
                return null;
            }
            for (int i = 0; i < count; i++) {
                if (chunk[i] == '\n') {
                    line.write(chunk, 0, i);
                    return line.toByteArray();
                }
            }
            line.write(chunk, 0, count);
        }
    }

    /** Whether a task had a line when the log was opened. */
    public boolean has(int task) {
        return task < offsets.length && offsets[task] > 0;
    }

    /** Whether a task had a line that running it again, within this budget, would only repeat. */
    public boolean done(int task, String budget) {
        return has(task) && (!provisional.get(task) || read(task).holdsFor(budget));
    }

    /** The outcome of a task that the log {@link #has}. */
    public Outcome read(int task) {
        return readAt(offsets[task] - 1);
    }

    /** The outcome that has this {@link Outcome#place}. */
    public Outcome readAt(long offset) {
        try {
            return Outcome.parse(Objects.requireNonNull(lineAt(offset))).loggedAt(offset);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** Writes an outcome's files and then its line, and returns it as logged. If it is {@code durable}, they are then on the disk. */
    public Outcome append(Outcome outcome, boolean durable) {
        outcome.files().forEach((name, bytes) -> {
            Path target = file.resolveSibling(name);
            if (replaceable.contains(name) || !Disk.taken(target)) {
                Disk.replace(target, bytes);
            } else if (!Disk.holds(target, bytes)) {
                // A process that was killed before it logged the line has left the same content.
                throw new FolderException(target);
            }
            if (durable) {
                Disk.sync(target);
            }
        });
        ByteBuffer line = ByteBuffer.wrap(JsonLines.line(outcome));
        synchronized (this) {
            try {
                Disk.writeAll(channel.position(length), line);
                if (durable) {
                    channel.force(false);
                }
                Outcome logged = outcome.loggedAt(length);
                length += line.limit();
                return logged;
            } catch (IOException e) {
                throw new FolderException(file, e);
            }
        }
    }

    private InvalidInputException unreadable(IOException e) {
        return new InvalidInputException(
                "cannot read " + file + ": " + InputFiles.cause(e)
                        + "; check its permissions, or resume the run if it never began",
                e);
    }

    @Override
    public void close() {
        Disk.attempt(file, channel::close);
    }
}
