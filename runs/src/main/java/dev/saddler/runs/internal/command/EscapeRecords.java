package dev.saddler.runs.internal.command;

import dev.saddler.Result;
import dev.saddler.Status;
import dev.saddler.internal.escape.Escape;
import dev.saddler.internal.escape.EscapeData;
import dev.saddler.internal.text.Numbers;
import dev.saddler.runs.internal.input.Settings;
import dev.saddler.runs.internal.problem.ProblemSet;
import dev.saddler.runs.internal.record.Member;
import dev.saddler.runs.internal.record.PointRecord;
import dev.saddler.runs.internal.task.OutcomeBuilder;
import dev.saddler.runs.internal.task.Task;
import dev.saddler.runs.internal.vibration.BarrierRates;
import dev.saddler.runs.internal.vibration.Conditions;
import dev.saddler.runs.internal.vibration.LocalRates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Turns the ways out of a minimum into records: the minimum, the saddles, then the product of each. */
final class EscapeRecords {
    private final ProblemSet problems;
    private final Optional<Conditions> conditions;

    EscapeRecords(ProblemSet problems, Settings settings) {
        this.problems = problems;
        conditions = Conditions.read(settings);
    }

    void add(Task task, OutcomeBuilder out, EscapeData found) {
        List<Escape> escapes = found.escapes();
        var rates = new BarrierRates(task, task.problem(), found.status(), conditions, false);
        var unrated = new BarrierRates(task, task.problem(), found.status(), Optional.empty(), false);
        List<PointRecord> saddles = new ArrayList<>();
        for (Escape escape : escapes) {
            int number = saddles.size() + 1;
            PointRecord record = PointRecord.of(task.name() + ".ts" + number, escape.saddle())
                    .with(Member.ID, 1 + number)
                    .with(Member.MULTIPLICITY, escape.copies().size())
                    .with(Member.PRODUCT, 1 + escapes.size() + number);
            Optional<LocalRates> local = conditions
                    .filter(given -> found.status() != Status.CALCULATOR_FAILED)
                    .flatMap(given -> LocalRates.around(problems, task, found.minimum(), escape));
            PointRecord plain = (local.isPresent() ? unrated : rates)
                    .addTo(record, found.minimum(), escape.saddle(), escape.product());
            saddles.add(local.map(near -> near.addTo(
                            plain,
                            found.minimum(),
                            escape,
                            conditions.orElseThrow().temperature()))
                    .orElse(plain));
        }
        double[] weights = weights(saddles);
        double missing = IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * Math.exp(-escapes.get(i).sightings()))
                .sum();
        boolean rated = saddles.stream().anyMatch(EscapeRecords::rated);
        PointRecord first = PointRecord.of(task.name() + ".min", found.minimum())
                .with(Member.ID, 1)
                .with(Member.MISSING, escapes.isEmpty() ? Double.NaN : missing);
        rates.emit(first, found.minimum(), task, out);
        for (int i = 0; i < escapes.size(); i++) {
            PointRecord record = rated ? saddles.get(i).with(Member.SHARE, weights[i]) : saddles.get(i);
            rates.emit(record, escapes.get(i).saddle(), task, out);
        }
        for (int i = 0; i < escapes.size(); i++) {
            Result product = escapes.get(i).product();
            PointRecord record = PointRecord.of(task.name() + ".min" + (i + 1), product);
            rates.emit(record.with(Member.ID, 2 + escapes.size() + i), product, task, out);
            out.ended(product.status());
        }
        out.ended(found.status());
        out.ending(ending(found, missing, rated));
    }

    private static boolean rated(PointRecord saddle) {
        return saddle.find(Member.RATES).filter(rates -> rates[0] > 0).isPresent();
    }

    /** Each saddle's share of the total rate or, if none has a rate, of the ways out. */
    private static double[] weights(List<PointRecord> saddles) {
        boolean byRate = saddles.stream().anyMatch(EscapeRecords::rated);
        double[] weights = saddles.stream()
                .mapToDouble(saddle -> saddle.get(Member.MULTIPLICITY)
                        * (!byRate ? 1 : rated(saddle) ? saddle.get(Member.RATES)[0] : 0))
                .toArray();
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    private static String ending(EscapeData found, double missing, boolean rated) {
        int ways = found.escapes().stream()
                .mapToInt(escape -> escape.copies().size())
                .sum();
        String window =
                Double.isFinite(found.maxBarrier()) ? " with a barrier up to " + Numbers.brief(found.maxBarrier()) : "";
        String text = found.climbs() + " climbs found "
                + (ways == 0
                        ? "no way out" + window + "."
                        : ways + (ways == 1 ? " way" : " ways") + " out" + window + ", over "
                                + found.escapes().size()
                                + (found.escapes().size() == 1 ? " distinct saddle." : " distinct saddles.")
                                + (missing < 1e-3
                                        ? " Under 0.1%"
                                        : String.format(Locale.ROOT, " About %.1f%%", 100 * missing))
                                + " of " + (rated ? "the rate" : "them") + " may be missing.");
        if (found.doubtful() > 0) {
            text += " Left out: " + found.doubtful() + " stationary points whose index or descents are in doubt.";
        }
        return text
                + found.halt().map(cause -> " Stopped: " + cause).orElse("")
                + (found.status() == Status.BUDGET
                        ? " Hit the bound on evaluations. Raise max-evaluations to go on."
                        : "");
    }
}
