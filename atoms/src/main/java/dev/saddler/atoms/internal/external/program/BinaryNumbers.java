package dev.saddler.atoms.internal.external.program;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** Lists of doubles between saddler's own processes: an int count, then the values, all big-endian. */
public final class BinaryNumbers {
    private BinaryNumbers() {}

    public static byte[] encode(double[] numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES + Double.BYTES * numbers.length);
        bytes.putInt(numbers.length).asDoubleBuffer().put(numbers);
        return bytes.array();
    }

    /** The next list. It throws at the end of the stream, and if the list is longer than {@code most}. */
    public static double[] read(InputStream in, int most) throws IOException {
        int count = bytes(in, Integer.BYTES).getInt();
        if (count < 0 || count > most) {
            throw new IOException("A list of " + count + " numbers was announced.");
        }
        double[] numbers = new double[count];
        bytes(in, Double.BYTES * count).asDoubleBuffer().get(numbers);
        return numbers;
    }

    private static ByteBuffer bytes(InputStream in, int count) throws IOException {
        byte[] bytes = new byte[count];
        if (in.readNBytes(bytes, 0, count) < count) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(bytes);
    }
}
