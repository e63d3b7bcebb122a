package dev.saddler.runs.internal.record;

import com.google.gson.JsonObject;
import java.util.Map;
import java.util.Optional;

/** Builds a JSON object whose members keep the order in which they are added. */
public final class JsonBuilder implements JsonValue {
    private final JsonObject json = new JsonObject();

    /** Adds anything that {@link Json#of} takes. An empty {@link Optional} adds no member. */
    public JsonBuilder put(String name, Object value) {
        if (!Optional.empty().equals(value)) {
            json.add(name, Json.of(value));
        }
        return this;
    }

    public JsonBuilder putAll(Map<String, ?> members) {
        members.forEach(this::put);
        return this;
    }

    @Override
    public JsonObject toJson() {
        return json;
    }
}
