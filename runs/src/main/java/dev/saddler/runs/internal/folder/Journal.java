package dev.saddler.runs.internal.folder;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * A file of answers, each under the digest of its question. Searches are deterministic, so one that is run again asks
 * the same questions, and gets as far as it was for nothing.
 *
 * <p>An entry is 16 bytes of digest, a count n, n numbers and a CRC-32 of all that, big-endian. A torn one is dropped.
 */
final class Journal {
    private static final int HEADER = 2 * Long.BYTES + Integer.BYTES;

    private final Path file;
    private final FileChannel channel;
    private final Map<Digest, Long> places = new HashMap<>();
    private long length;

    private record Digest(long high, long low) {
        static Digest of(double[] question) {
            ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * question.length);
            bytes.asDoubleBuffer().put(question);
            try {
                var sha = MessageDigest.getInstance("SHA-256");
                sha.update(bytes);
                ByteBuffer digest = ByteBuffer.wrap(sha.digest());
                return new Digest(digest.getLong(), digest.getLong());
            } catch (NoSuchAlgorithmException impossible) {
                throw new AssertionError(impossible);
            }
        }
    }

    Journal(Path file) {
        this.file = file;
        try {
            Path folder = Files.createDirectories(file.toAbsolutePath().getParent());
            channel = FileChannel.open(
                    file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
            for (ByteBuffer entry = entryAt(0); entry != null; entry = entryAt(length)) {
                places.put(new Digest(entry.getLong(0), entry.getLong(Long.BYTES)), length);
                length += entry.capacity();
            }
            channel.truncate(length);
            Disk.sync(folder);
        } catch (IOException e) {
            throw new FolderException(file, e);
        }
    }

    /**
     * The answer that an earlier process kept for a question, or else the one that {@code source} gives, once that is
     * kept too.
     *
     * @param dear whether a new answer has to outlast a power cut, and not only this process
     */
    double[] answer(double[] question, Supplier<double[]> source, boolean dear) {
        return recall(question).orElseGet(() -> {
            double[] answer = source.get();
            keep(question, answer, dear);
            return answer;
        });
    }

    /** The last answer that an earlier process kept for a question. */
    Optional<double[]> recall(double[] question) {
        Long place = places.isEmpty() ? null : places.get(Digest.of(question));
        if (place == null) {
            return Optional.empty();
        }
        try {
            ByteBuffer entry = Objects.requireNonNull(entryAt(place));
            double[] answer = new double[entry.getInt(HEADER - Integer.BYTES)];
            entry.position(HEADER).asDoubleBuffer().get(answer);
            return Optional.of(answer);
        } catch (IOException e) {
            throw new FolderException(file, e);
        }
    }

    void keep(double[] question, double[] answer, boolean dear) {
        try {
            append(Digest.of(question), answer, dear);
        } catch (IOException e) {
            throw new FolderException(file, e);
        }
    }

    private synchronized void append(Digest digest, double[] answer, boolean dear) throws IOException {
        ByteBuffer entry = ByteBuffer.allocate(HEADER + Double.BYTES * answer.length + Integer.BYTES);
        entry.putLong(digest.high)
                .putLong(digest.low)
                .putInt(answer.length)
                .asDoubleBuffer()
                .put(answer);
        entry.putInt(entry.capacity() - Integer.BYTES, checksum(entry));
        Disk.writeAll(channel.position(length), entry.rewind());
        if (dear) {
            channel.force(false);
        }
        length += entry.capacity();
    }

    private @Nullable ByteBuffer entryAt(long place) throws IOException {
        long left = channel.size() - place;
        if (left < HEADER) {
            return null;
        }
        long size = HEADER + (long) Double.BYTES * read(place, HEADER).getInt(HEADER - Integer.BYTES) + Integer.BYTES;
        if (size <= HEADER || size > Math.min(left, Integer.MAX_VALUE)) {
            return null;
        }
        ByteBuffer entry = read(place, (int) size);
        return entry.getInt(entry.capacity() - Integer.BYTES) == checksum(entry) ? entry : null;
    }

    private ByteBuffer read(long place, int size) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(size);
        while (bytes.hasRemaining()) {
            if (channel.read(bytes, place + bytes.position()) < 0) {
                throw new EOFException("the journal shrank");
            }
        }
        return bytes;
    }

    private static int checksum(ByteBuffer entry) {
        var sum = new CRC32();
        sum.update(entry.duplicate().rewind().limit(entry.capacity() - Integer.BYTES));
        return (int) sum.getValue();
    }

    void close() {
        Disk.close(channel, file);
    }
}
