package dev.saddler.runs.internal.record;

import com.google.gson.JsonArray;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import dev.saddler.Evaluations;
import dev.saddler.Progress;
import dev.saddler.Result;
import dev.saddler.Spectrum;
import dev.saddler.Status;
import java.util.List;

/** The JSON records of the command line. Their members are a promise to users' scripts. */
public final class Records {
    private Records() {}

    public static JsonObject of(String name, Result result) {
        JsonObject record =
                of(name, result.status().label(), result.energy(), result.gradientNorm(), result.spectrum());
        record.addProperty("iterations", result.iterations());
        record.add("evaluations", evaluations(result.evaluations()));
        result.message().ifPresent(message -> record.addProperty("message", message));
        return record;
    }

    public static JsonObject of(String name, String status, double energy, double gradientNorm, Spectrum spectrum) {
        JsonObject record = begin(name, status, energy, gradientNorm);
        record.add("index", Json.number(spectrum.index()));
        record.add("zero_modes", Json.number(spectrum.zeroModes()));
        record.add("eigenvalues", Json.array(spectrum.eigenvalues()));
        return record;
    }

    /** The record of a task that gave no result at all, after so many calls. */
    public static JsonObject failure(String name, Status status, String message, long calls) {
        JsonObject record = begin(name, status.label(), Double.NaN, Double.NaN);
        record.add("index", JsonNull.INSTANCE);
        record.add("zero_modes", JsonNull.INSTANCE);
        record.add("eigenvalues", new JsonArray());
        record.addProperty("iterations", 0);
        record.add("evaluations", evaluations(calls, 0, 0));
        record.addProperty("message", message);
        return record;
    }

    public static JsonObject evaluations(Evaluations spent) {
        return evaluations(spent.search(), spent.verify(), spent.hessianProducts());
    }

    public static JsonObject evaluations(long search, long verify, long products) {
        var evaluations = new JsonObject();
        evaluations.addProperty("search", search);
        evaluations.addProperty("verify", verify);
        evaluations.addProperty("hessian_products", products);
        return evaluations;
    }

    /** The iterations as columns, to the precision of a plot except for the energy. */
    public static JsonObject history(List<Progress> history) {
        var columns = new JsonObject();
        var calls = new JsonArray();
        var curvatures = new JsonArray();
        double[][] values = new double[3][history.size()];
        for (int i = 0; i < history.size(); i++) {
            Progress progress = history.get(i);
            calls.add(progress.calls());
            curvatures.add(Json.rough(progress.curvatures()));
            values[0][i] = progress.energy();
            values[1][i] = progress.gradientNorm();
            values[2][i] = progress.rho();
        }
        columns.add("calls", calls);
        columns.add("energy", Json.array(values[0]));
        columns.add("gradient_norm", Json.rough(values[1]));
        columns.add("rho", Json.rough(values[2]));
        columns.add("curvatures", curvatures);
        return columns;
    }

    private static JsonObject begin(String name, String status, double energy, double gradientNorm) {
        var record = new JsonObject();
        record.addProperty("name", name);
        record.addProperty("status", status);
        record.add("energy", Json.number(energy));
        record.add("gradient_norm", Json.number(gradientNorm));
        return record;
    }
}
