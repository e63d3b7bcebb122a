package dev.saddler.runs.internal.record;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Writes and reads the numbers of records. Those that are not finite are {@code null}. */
public final class Json {
    private Json() {}

    public static JsonElement number(double value) {
        return Double.isFinite(value) ? new JsonPrimitive(value) : JsonNull.INSTANCE;
    }

    public static JsonElement number(OptionalInt value) {
        return value.isPresent() ? new JsonPrimitive(value.getAsInt()) : JsonNull.INSTANCE;
    }

    public static JsonArray array(double[] values) {
        var array = new JsonArray(values.length);
        for (double value : values) {
            array.add(number(value));
        }
        return array;
    }

    /** Numbers with the seven digits of a {@code float}, which is enough to draw them. */
    public static JsonArray rough(double[] values) {
        var array = new JsonArray(values.length);
        for (double value : values) {
            float near = (float) value;
            array.add(Float.isFinite(near) ? new JsonPrimitive(near) : number(value));
        }
        return array;
    }

    /** A number; NaN if it is missing or {@code null}. */
    public static double toDouble(@Nullable JsonElement element) {
        return element == null || element.isJsonNull() ? Double.NaN : element.getAsDouble();
    }

    public static double[] toDoubles(JsonArray array) {
        double[] values = new double[array.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = toDouble(array.get(i));
        }
        return values;
    }

    /** The objects of a list. */
    public static List<JsonObject> objects(JsonArray array) {
        List<JsonObject> objects = new ArrayList<>(array.size());
        array.forEach(element -> objects.add(element.getAsJsonObject()));
        return objects;
    }
}
