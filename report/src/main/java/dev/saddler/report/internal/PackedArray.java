package dev.saddler.report.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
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
    static JsonObject of(double[] values, int... shape) {
        double low = Arrays.stream(values).filter(Double::isFinite).min().orElse(0);
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        for (double value : values) {
            float above = (float) (value - low);
            bytes.putFloat(Float.isFinite(above) ? above : Float.NaN);
        }
        var sides = new JsonArray();
        Arrays.stream(shape).forEach(sides::add);
        var json = new JsonObject();
        json.add("shape", sides);
        json.addProperty("low", low);
        json.addProperty("floats", Base64.getEncoder().encodeToString(bytes.array()));
        return json;
    }
}
