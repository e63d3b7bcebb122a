package dev.saddler.runs.internal.record;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.saddler.atoms.internal.Decimals;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/**
 * The only writer of JSON. It gives the same digits on every Java version, and starts much faster than {@link
 * JsonElement#toString}, which matters in a process that runs for half a second.
 */
public final class JsonLines {
    private JsonLines() {}

    /** Anything that {@link Json#of} takes, as one line in UTF-8 with its line feed. */
    public static byte[] line(Object value) {
        var text = new StringBuilder(1 << 12);
        append(text, Json.of(value));
        return text.append('\n').toString().getBytes(StandardCharsets.UTF_8);
    }

    private static void append(StringBuilder text, JsonElement json) {
        if (json instanceof JsonPrimitive primitive) {
            if (primitive.isNumber()) {
                text.append(digits(primitive.getAsNumber()));
            } else if (primitive.isString()) {
                quote(text, primitive.getAsString());
            } else {
                text.append(primitive.getAsBoolean());
            }
        } else if (json instanceof JsonArray array) {
            appendArray(text, array);
        } else if (json instanceof JsonObject object) {
            appendObject(text, object);
        } else {
            text.append("null");
        }
    }

    private static String digits(Number number) {
        if (number instanceof Double exact) {
            return Decimals.ofDouble(exact);
        }
        return number instanceof Float single ? Decimals.ofFloat(single) : number.toString();
    }

    private static void appendArray(StringBuilder text, JsonArray array) {
        text.append('[');
        for (int i = 0, size = array.size(); i < size; i++) {
            if (i > 0) {
                text.append(',');
            }
            append(text, array.get(i));
        }
        text.append(']');
    }

    private static void appendObject(StringBuilder text, JsonObject object) {
        text.append('{');
        int empty = text.length();
        for (Map.Entry<String, JsonElement> member : object.entrySet()) {
            if (text.length() > empty) {
                text.append(',');
            }
            quote(text, member.getKey());
            append(text.append(':'), member.getValue());
        }
        text.append('}');
    }

    /** Anything that may need an escape is left to Gson. */
    private static void quote(StringBuilder text, String string) {
        for (byte letter : string.getBytes(StandardCharsets.UTF_8)) {
            if (letter < ' ' || letter == '"' || letter == '\\') {
                text.append(new JsonPrimitive(string));
                return;
            }
        }
        text.append('"').append(string).append('"');
    }
}
