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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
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

    /** Where the entries of earlier processes begin, in the order in which they were written. */
    private final Map<Digest, List<Long>> offsets = new HashMap<>();

    /** How many of each input's answers have been replayed. */
    private final Map<Digest, Integer> replayed = new HashMap<>();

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
                offsets.computeIfAbsent(
                                new Digest(entry.getLong(0), entry.getLong(Long.BYTES)), digest -> new ArrayList<>(1))
                        .add(length);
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
        List<Long> places = offsets.isEmpty() ? null : offsets.get(Digest.of(input));
        return places == null ? Optional.empty() : Optional.of(answerAt(places.get(places.size() - 1)));
    }

    /**
     * The next answer that an earlier process stored for an input. Each is given once: a noisy calculator that was asked
     * twice at one point gave two answers.
     */
    synchronized Optional<double[]> replay(double[] input) {
        Digest digest = Digest.of(input);
        List<Long> places = offsets.getOrDefault(digest, List.of());
        int next = replayed.getOrDefault(digest, 0);
        if (next == places.size()) {
            return Optional.empty();
        }
        replayed.put(digest, next + 1);
        return Optional.of(answerAt(places.get(next)));
    }

    /** Whether an answer of an earlier process, at this byte of the file or beyond, has not been replayed. */
    synchronized boolean unreplayedFrom(long offset) {
        return offsets.entrySet().stream().anyMatch(entry -> {
            List<Long> places = entry.getValue();
            return replayed.getOrDefault(entry.getKey(), 0) < places.size() && places.get(places.size() - 1) >= offset;
        });
    }

    /** The answers of this length that earlier processes stored and that pass a test. */
    long count(int numbers, Predicate<double[]> test) {
        return offsets.values().stream()
                .flatMap(List::stream)
                .map(this::answerAt)
                .filter(answer -> answer.length == numbers && test.test(answer))
                .count();
    }

    /** The length of the file in bytes. */
    synchronized long length() {
        return length;
    }

    private double[] answerAt(long offset) {
        try {
            ByteBuffer entry = Objects.requireNonNull(entryAt(offset));
            double[] answer = new double[entry.getInt(HEADER - Integer.BYTES)];
            entry.position(HEADER).asDoubleBuffer().get(answer);
            return answer;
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
