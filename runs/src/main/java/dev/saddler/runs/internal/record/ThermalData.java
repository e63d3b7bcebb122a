package dev.saddler.runs.internal.record;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;

/**
 * The member {@code thermochemistry}: energies in eV above the record's, and the entropy in eV/K.
 *
 * @param model in words: the standard state, and how molecules and soft modes are treated
 */
public record ThermalData(
        double zeroPoint, double enthalpy, double gibbs, double entropy, int symmetryNumber, String model)
        implements JsonValue {
    static ThermalData fromJson(JsonElement element) {
        JsonObject json = element.getAsJsonObject();
        return new ThermalData(
                Json.toDouble(json.get("zero_point")),
                Json.toDouble(json.get("enthalpy")),
                Json.toDouble(json.get("gibbs")),
                Json.toDouble(json.get("entropy")),
                json.get("symmetry_number").getAsInt(),
                json.get("model").getAsString());
    }

    @Override
    public JsonBuilder toJson() {
        return new JsonBuilder()
                .put("zero_point", zeroPoint)
                .put("enthalpy", enthalpy)
                .put("gibbs", gibbs)
                .put("entropy", entropy)
                .put("symmetry_number", symmetryNumber)
                .put("model", model);
    }
}
