package dev.saddler.runs.internal.record;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;

/**
 * The cost of one record: its member {@code evaluations}.
 *
 * @param search calls of the energy by the search
 * @param verify calls and products of the index check, and of frequencies and rates
 * @param hessianProducts Hessian-vector products of the search
 */
public record CallCounts(long search, long verify, long hessianProducts) implements JsonValue {
    public static final CallCounts NONE = new CallCounts(0, 0, 0);

    static CallCounts fromJson(JsonElement element) {
        JsonObject json = element.getAsJsonObject();
        return new CallCounts(
                json.get("search").getAsLong(),
                json.get("verify").getAsLong(),
                json.get("hessian_products").getAsLong());
    }

    public CallCounts plus(CallCounts other) {
        return new CallCounts(search + other.search, verify + other.verify, hessianProducts + other.hessianProducts);
    }

    /** The calls and products of the search, without those of the index check. */
    public long searchCost() {
        return search + hessianProducts;
    }

    public long total() {
        return searchCost() + verify;
    }

    @Override
    public JsonBuilder toJson() {
        return new JsonBuilder().put("search", search).put("verify", verify).put("hessian_products", hessianProducts);
    }
}
