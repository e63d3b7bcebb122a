package dev.saddler.runs.internal.command;

import com.google.gson.JsonObject;
import dev.saddler.Harmonics;
import dev.saddler.Problem;
import dev.saddler.Rate;
import dev.saddler.Result;
import dev.saddler.runs.internal.record.Json;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Adds barriers and rates to the records of saddles. It computes each point's dense Hessian once. */
final class BarrierRates {
    private final Problem problem;
    private final Optional<Double> temperature;
    private final Map<Result, Harmonics> known = new HashMap<>();

    BarrierRates(Problem problem, Optional<Double> temperature) {
        this.problem = problem;
        this.temperature = temperature;
    }

    /** Completes the record of a saddle between two minima, and counts the cost of its rates in it. */
    void enter(JsonObject record, Result before, Result saddle, Result after) {
        List<Result> minima = List.of(before, after);
        record.add(
                "barriers",
                Json.array(minima.stream()
                        .mapToDouble(minimum -> minimum.converged() ? saddle.energy() - minimum.energy() : Double.NaN)
                        .toArray()));
        if (temperature.isEmpty()) {
            return;
        }
        List<Rate> rates = minima.stream()
                .map(minimum -> minimum.converged()
                        ? Rate.between(
                                problem, harmonics(minimum, record), harmonics(saddle, record), temperature.get())
                        : Rate.none(
                                Double.NaN, "A descent did not reach its minimum, so there is no rate from that side."))
                .toList();
        record.add("rates", Json.array(rates.stream().mapToDouble(Rate::value).toArray()));
        record.add(
                "prefactors",
                Json.array(rates.stream().mapToDouble(Rate::prefactor).toArray()));
        rates.stream()
                .map(Rate::unit)
                .filter(unit -> !unit.isEmpty())
                .findFirst()
                .ifPresent(unit -> record.addProperty("rate_unit", unit));
        String message = rates.stream()
                .flatMap(rate -> rate.message().stream())
                .distinct()
                .collect(Collectors.joining(" "));
        if (!message.isEmpty()) {
            record.addProperty("rate_message", message);
        }
    }

    private Harmonics harmonics(Result point, JsonObject payer) {
        return known.computeIfAbsent(point, unknown -> {
            Harmonics found = Harmonics.at(problem, point.point());
            JsonObject spent = payer.getAsJsonObject("evaluations");
            spent.addProperty(
                    "verify",
                    spent.get("verify").getAsLong() + found.evaluations().total());
            return found;
        });
    }
}
