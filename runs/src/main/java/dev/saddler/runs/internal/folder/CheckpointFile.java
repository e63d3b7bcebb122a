package dev.saddler.runs.internal.folder;

import dev.saddler.Checkpoints;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;

/**
 * A search's latest state in one file: each array's length and numbers, then −1, then a CRC-32 of the layout's name
 * and all that. A file that is damaged, or of another layout, is ignored, and the search begins again.
 */
final class CheckpointFile implements Checkpoints {
    /** The layout is named after the release that introduced it. Later releases keep the name while they can read it. */
    private static final String LAYOUT = "0.1.0";

    /** Checkpoints are at least this far apart, and far enough that writing them takes about 2% of the time. */
    private static final long LEAST_NANOS = 2_000_000_000L;

    private static final int WORK_PER_SAVE = 50;
    private static final int CHUNK = 1 << 13;

    private final Path file;
    private final BooleanSupplier wanted;
    private long next = System.nanoTime() + LEAST_NANOS;

    CheckpointFile(Path file) {
        this(file, () -> true);
    }

    /** A checkpoint is due only while it is {@code wanted}. */
    CheckpointFile(Path file, BooleanSupplier wanted) {
        this.file = file;
        this.wanted = wanted;
    }

    @Override
    public boolean due() {
        return System.nanoTime() - next > 0 && wanted.getAsBoolean();
    }

    @Override
    public void keep(List<double[]> state) {
        long began = System.nanoTime();
        Disk.replace(file, stream -> {
            CRC32 sum = checksum();
            var out = new DataOutputStream(new CheckedOutputStream(stream, sum));
            byte[] bytes = new byte[Double.BYTES * CHUNK];
            for (double[] array : state) {
                out.writeInt(array.length);
                for (int from = 0; from < array.length; from += CHUNK) {
                    int count = Math.min(CHUNK, array.length - from);
                    ByteBuffer.wrap(bytes).asDoubleBuffer().put(array, from, count);
                    out.write(bytes, 0, Double.BYTES * count);
                }
            }
            out.writeInt(-1);
            out.writeLong(sum.getValue());
            out.flush();
        });
        long ended = System.nanoTime();
        next = ended + Math.max(LEAST_NANOS, WORK_PER_SAVE * (ended - began));
    }

    @Override
    public List<double[]> last() {
        long size = file.toFile().length();
        if (size == 0) {
            return List.of();
        }
        CRC32 sum = checksum();
        try (var in =
                new DataInputStream(new CheckedInputStream(new BufferedInputStream(Files.newInputStream(file)), sum))) {
            List<double[]> state = new ArrayList<>();
            byte[] bytes = new byte[Double.BYTES * CHUNK];
            for (int length = in.readInt(); length >= 0 && length < size / Double.BYTES; length = in.readInt()) {
                double[] array = new double[length];
                for (int from = 0; from < length; from += CHUNK) {
                    int count = Math.min(CHUNK, length - from);
                    in.readFully(bytes, 0, Double.BYTES * count);
                    ByteBuffer.wrap(bytes).asDoubleBuffer().get(array, from, count);
                }
                state.add(array);
            }
            return sum.getValue() == in.readLong() ? state : List.of();
        } catch (IOException torn) {
            return List.of();
        }
    }

    private static CRC32 checksum() {
        var sum = new CRC32();
        sum.update(LAYOUT.getBytes(StandardCharsets.UTF_8));
        return sum;
    }
}
