package dev.saddler.report.internal;

import dev.saddler.runs.internal.record.JsonBuilder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;

/** Arrays of numbers as the page's {@code unpack} reads them. */
final class PackedArray {
    /** Four bytes a number, and a third more for Base64. */
    static final double BYTES_EACH = 16 / 3.0;

    private PackedArray() {}

    /** An array in C order, as little-endian floats above its lowest value, so that an offset costs no digits. */
    static JsonBuilder of(double[] values, int... shape) {
        double low = Double.POSITIVE_INFINITY;
        for (double value : values) {
            low = value < low && Double.isFinite(value) ? value : low;
        }
        low = Double.isFinite(low) ? low : 0;
        float[] floats = new float[values.length];
        for (int i = 0; i < floats.length; i++) {
            float above = (float) (values[i] - low);
            floats[i] = Float.isFinite(above) ? above : Float.NaN;
        }
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(floats);
        return new JsonBuilder()
                .put("shape", shape)
                .put("low", low)
                .put("floats", Base64.getEncoder().encodeToString(bytes.array()));
    }
}
