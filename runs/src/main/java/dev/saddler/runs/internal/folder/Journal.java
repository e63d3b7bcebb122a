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
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * A file of answers, each stored under the SHA-256 digest of its input. Searches are deterministic, so a repeated
 * search evaluates the same points, and reaches its previous state without new calls.
 *
 * <p>An entry is 16 bytes of digest, a count n, n numbers and a CRC-32 of all that, big-endian. An incomplete one is dropped.
 */
final class Journal {
    private static final int HEADER = 2 * Long.BYTES + Integer.BYTES;

    private final Path file;
    private final FileChannel channel;
    private final Map<Digest, Long> offsets = new HashMap<>();
    private long length;

    private record Digest(long high, long low) {
        static Digest of(double[] input) {
            ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * input.length);
            bytes.asDoubleBuffer().put(input);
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
                offsets.put(new Digest(entry.getLong(0), entry.getLong(Long.BYTES)), length);
                length += entry.capacity();
            }
            channel.truncate(length);
            Disk.sync(folder);
        } catch (IOException e) {
            throw new FolderException(file, e);
        }
    }

    /** The last answer that an earlier process stored for an input. */
    Optional<double[]> recall(double[] input) {
        Long offset = offsets.isEmpty() ? null : offsets.get(Digest.of(input));
        if (offset == null) {
            return Optional.empty();
        }
        try {
            ByteBuffer entry = Objects.requireNonNull(entryAt(offset));
            double[] answer = new double[entry.getInt(HEADER - Integer.BYTES)];
            entry.position(HEADER).asDoubleBuffer().get(answer);
            return Optional.of(answer);
        } catch (IOException e) {
            throw new FolderException(file, e);
        }
    }

    /** Appends an answer. If {@code durable}, it is forced to disk, so that it survives a power cut. */
    void keep(double[] input, double[] answer, boolean durable) {
        Disk.attempt(file, () -> append(Digest.of(input), answer, durable));
    }

    private synchronized void append(Digest digest, double[] answer, boolean durable) throws IOException {
        ByteBuffer entry = ByteBuffer.allocate(HEADER + Double.BYTES * answer.length + Integer.BYTES);
        entry.putLong(digest.high)
                .putLong(digest.low)
                .putInt(answer.length)
                .asDoubleBuffer()
                .put(answer);
        entry.putInt(entry.capacity() - Integer.BYTES, checksum(entry));
        Disk.writeAll(channel.position(length), entry.rewind());
        if (durable) {
            channel.force(false);
        }
        length += entry.capacity();
    }

    private @Nullable ByteBuffer entryAt(long offset) throws IOException {
        long left = channel.size() - offset;
        if (left < HEADER) {
            return null;
        }
        long size = HEADER + (long) Double.BYTES * read(offset, HEADER).getInt(HEADER - Integer.BYTES) + Integer.BYTES;
        if (size <= HEADER || size > Math.min(left, Integer.MAX_VALUE)) {
            return null;
        }
        ByteBuffer entry = read(offset, (int) size);
        return entry.getInt(entry.capacity() - Integer.BYTES) == checksum(entry) ? entry : null;
    }

    private ByteBuffer read(long offset, int size) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(size);
        while (bytes.hasRemaining()) {
            if (channel.read(bytes, offset + bytes.position()) < 0) {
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
        Disk.attempt(file, channel::close);
    }
}
