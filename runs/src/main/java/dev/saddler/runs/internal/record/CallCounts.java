package dev.saddler.runs.internal.record;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.saddler.Evaluations;

/**
 * The cost of one record: its member {@code evaluations}.
 *
 * @param search calls of the energy by the search
 * @param verify calls and products of the index check, and of frequencies and rates
 * @param hessianProducts Hessian-vector products of the search
 * @param connect calls and products that showed which minima a saddle of {@code barrier} joins; left out of JSON if 0
 * @param helper calls of the helper, which are in no total; left out of JSON if 0
 */
public record CallCounts(long search, long verify, long hessianProducts, long connect, long helper)
        implements JsonValue {
    public static final CallCounts NONE = new CallCounts(0, 0, 0);

    public CallCounts(long search, long verify, long hessianProducts) {
        this(search, verify, hessianProducts, 0, 0);
    }

    public static CallCounts of(Evaluations calls) {
        return new CallCounts(calls.search(), calls.verify(), calls.hessianProducts(), calls.connect(), calls.helper());
    }

    static CallCounts fromJson(JsonElement element) {
        JsonObject json = element.getAsJsonObject();
        return new CallCounts(
                json.get("search").getAsLong(),
                json.get("verify").getAsLong(),
                json.get("hessian_products").getAsLong(),
                json.has("connect") ? json.get("connect").getAsLong() : 0,
                json.has("helper") ? json.get("helper").getAsLong() : 0);
    }

    public CallCounts plus(CallCounts other) {
        return new CallCounts(
                search + other.search,
                verify + other.verify,
                hessianProducts + other.hessianProducts,
                connect + other.connect,
                helper + other.helper);
    }

    /** The calls and products of the search and its descents, without those of the index check. */
    public long searchCost() {
        return search + hessianProducts + connect;
    }

    public long total() {
        return searchCost() + verify;
    }

    @Override
    public JsonBuilder toJson() {
        var json =
                new JsonBuilder().put("search", search).put("verify", verify).put("hessian_products", hessianProducts);
        json = connect > 0 ? json.put("connect", connect) : json;
        return helper > 0 ? json.put("helper", helper) : json;
    }
}
