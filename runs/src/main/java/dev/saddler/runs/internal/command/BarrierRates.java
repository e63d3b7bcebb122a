package dev.saddler.runs.internal.command;

import dev.saddler.Harmonics;
import dev.saddler.Problem;
import dev.saddler.Rate;
import dev.saddler.Result;
import dev.saddler.Status;
import dev.saddler.runs.internal.record.Member;
import dev.saddler.runs.internal.record.PointRecord;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Adds barriers and harmonic rates to the records of saddles. It computes each point's dense Hessian once. */
final class BarrierRates {
    private static final Rate NO_MINIMUM =
            Rate.none(Double.NaN, "A descent did not reach its minimum, so there is no rate from that side.");

    private final Problem problem;
    private final Optional<Double> temperature;
    private final Map<Result, Harmonics> known = new HashMap<>();
    private long calls;

    /** Rates need a temperature, and a task whose {@code status} shows that the calculator still works. */
    BarrierRates(Problem problem, Status status, Optional<Double> temperature) {
        this.problem = problem;
        this.temperature = status == Status.CALCULATOR_FAILED ? Optional.empty() : temperature;
    }

    /** The record of a saddle between two minima, with its barriers, its rates and the calls that these took. */
    PointRecord addTo(PointRecord record, Result before, Result saddle, Result after) {
        List<Result> minima = List.of(before, after);
        double[] barriers = minima.stream()
                .mapToDouble(minimum -> minimum.converged() || minimum.status() == Status.UNVERIFIED
                        ? saddle.energy() - minimum.energy()
                        : Double.NaN)
                .toArray();
        if (temperature.isEmpty()) {
            return record.with(Member.BARRIERS, barriers);
        }
        long callsBefore = calls;
        List<Rate> rates = minima.stream()
                .map(minimum -> minimum.converged()
                        ? Rate.between(problem, harmonics(minimum), harmonics(saddle), temperature.get())
                        : NO_MINIMUM)
                .toList();
        Optional<String> unit =
                rates.stream().map(Rate::unit).filter(text -> !text.isEmpty()).findFirst();
        Optional<String> message = rates.stream()
                .flatMap(rate -> rate.message().stream())
                .distinct()
                .reduce((first, second) -> first + " " + second);
        return record.plusVerifyCalls(calls - callsBefore)
                .with(Member.BARRIERS, barriers)
                .with(Member.RATES, rates.stream().mapToDouble(Rate::value).toArray())
                .with(
                        Member.PREFACTORS,
                        rates.stream().mapToDouble(Rate::prefactor).toArray())
                .withIfPresent(Member.RATE_UNIT, unit)
                .withIfPresent(Member.RATE_MESSAGE, message);
    }

    private Harmonics harmonics(Result point) {
        return known.computeIfAbsent(point, unknown -> {
            Harmonics found = Harmonics.at(problem, point.point());
            calls += found.evaluations().total();
            return found;
        });
    }
}
