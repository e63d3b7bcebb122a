package dev.saddler.report.internal;

import dev.saddler.runs.internal.record.JsonBuilder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;

/** Arrays of numbers as the page's {@code unpack} reads them. */
final class PackedArray {
    /** Four bytes a number, and a third more for Base64. */
    static final double BYTES_EACH = 16 / 3.0;

    private PackedArray() {}

    /** An array in C order, as little-endian floats above its lowest value, so that an offset costs no digits. */
    static JsonBuilder of(double[] values, int... shape) {
        double low = Arrays.stream(values).filter(Double::isFinite).min().orElse(0);
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        for (double value : values) {
            float above = (float) (value - low);
            bytes.putFloat(Float.isFinite(above) ? above : Float.NaN);
        }
        return new JsonBuilder()
                .put("shape", shape)
                .put("low", low)
                .put("floats", Base64.getEncoder().encodeToString(bytes.array()));
    }
}
