package dev.saddler.runs.internal.record;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Converts between Java values and JSON trees. A number that is not finite is {@code null} in JSON. */
public final class Json {
    private Json() {}

    /**
     * The tree of a {@link JsonValue}, a string, a number, a boolean, a {@code double[]}, an {@code int[]}, or a list,
     * map or optional of these. An empty optional becomes {@code null}.
     */
    public static JsonElement of(Object value) {
        if (value instanceof JsonElement json) {
            return json;
        } else if (value instanceof Number number) {
            return Double.isFinite(number.doubleValue()) ? new JsonPrimitive(number) : JsonNull.INSTANCE;
        } else if (value instanceof String text) {
            return new JsonPrimitive(text);
        } else if (value instanceof Boolean truth) {
            return new JsonPrimitive(truth);
        } else if (value instanceof double[] numbers) {
            return array(numbers.length, i -> numbers[i]);
        } else if (value instanceof int[] numbers) {
            return array(numbers.length, i -> numbers[i]);
        } else if (value instanceof List<?> list) {
            return array(list.size(), list::get);
        } else if (value instanceof Map<?, ?> map) {
            var object = new JsonObject();
            map.forEach((name, member) -> object.add(name.toString(), of(member)));
            return object;
        } else if (value instanceof Optional<?> optional) {
            return optional.isPresent() ? of(optional.get()) : JsonNull.INSTANCE;
        } else if (value instanceof OptionalInt optional) {
            return optional.isPresent() ? of(optional.getAsInt()) : JsonNull.INSTANCE;
        }
        return of(((JsonValue) value).toJson());
    }

    /** Numbers in single precision, which is enough to draw them. Those beyond its range stay as they are. */
    public static List<Number> floats(double... values) {
        List<Number> numbers = new ArrayList<>(values.length);
        for (double value : values) {
            numbers.add(Float.isFinite((float) value) ? (Number) (float) value : (Number) value);
        }
        return numbers;
    }

    private static JsonArray array(int size, IntFunction<?> item) {
        var array = new JsonArray(size);
        for (int i = 0; i < size; i++) {
            array.add(of(item.apply(i)));
        }
        return array;
    }

    /** Parses an object, or throws an unchecked exception if the text is anything else. */
    public static JsonObject parse(String text) {
        return JsonParser.parseString(text).getAsJsonObject();
    }

    /** A number; NaN if it is missing or {@code null}. */
    public static double toDouble(@Nullable JsonElement element) {
        return element == null || element.isJsonNull() ? Double.NaN : element.getAsDouble();
    }

    public static double[] toDoubles(JsonElement element) {
        JsonArray array = element.getAsJsonArray();
        double[] values = new double[array.size()];
        Arrays.setAll(values, i -> toDouble(array.get(i)));
        return values;
    }

    static int[] toInts(JsonElement element) {
        return toList(element, JsonElement::getAsInt).stream()
                .mapToInt(item -> item)
                .toArray();
    }

    public static <T> List<T> toList(JsonElement array, Function<JsonElement, T> reader) {
        return array.getAsJsonArray().asList().stream().map(reader).toList();
    }
}
