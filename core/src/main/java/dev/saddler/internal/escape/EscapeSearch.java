package dev.saddler.internal.escape;

import dev.saddler.Evaluations;
import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.ProblemSource;
import dev.saddler.Result;
import dev.saddler.SearchMemory;
import dev.saddler.Status;
import dev.saddler.internal.evaluation.CallLimit;
import dev.saddler.internal.parallel.Futures;
import dev.saddler.internal.search.Results;
import dev.saddler.internal.search.SearchRunner;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the saddles that lead out of one minimum, by climbs along the forces that its {@link Surroundings} propose. Climbs
 * run in rounds. Those of a round see the saddles of earlier rounds alone, and their ends are taken in order, so the number
 * of threads changes nothing.
 *
 * <p>A mechanism that n climbs have reached would have been missed with a chance of about e⁻ⁿ, so the share of the total
 * rate that is still missing is estimated as Σ kᵢ e^(−nᵢ) / Σ kᵢ. The search ends when each e^(−nᵢ) is small, which bounds
 * that share at any temperature, and the last new mechanism lies well back.
 */
public final class EscapeSearch {
    private static final int ROUND = 8;

    /** Without a highest barrier, it is this multiple of the lowest one found. */
    private static final double WINDOW = 2;

    /** The least climbs for each place, and the least and most places that count. */
    private static final int PATIENCE = 80;

    private static final int COSTLY_PATIENCE = 12;
    private static final int LEAST_PLACES = 2;
    private static final int MOST_PLACES = 20;

    /** Three sightings leave 5% missing. A rare mechanism extends the search for them to at most this multiple. */
    private static final int SIGHTINGS = 3;

    private static final int EXTENSION = 2;

    private final Problem problem;
    private final Result minimum;
    private final Surroundings surroundings;
    private final Options options;
    private final OptionalDouble highest;
    private final SaddleFamilies families;
    private Evaluations spent;
    private int climbs;
    private int lastFind;
    private boolean outOfBudget;
    private volatile SearchRunner.@Nullable HaltException halt;

    /**
     * Begins at a converged minimum, whose calls count towards the options' budget of evaluations.
     *
     * @param highest the highest barrier wanted
     */
    public EscapeSearch(
            Problem problem, Result minimum, Surroundings surroundings, OptionalDouble highest, Options options) {
        this.problem = problem;
        this.minimum = minimum;
        this.surroundings = surroundings;
        this.highest = highest;
        this.options = options;
        families = new SaddleFamilies(minimum, surroundings, options);
        spent = minimum.evaluations();
    }

    /** Climbs until little is missing. Each climb runs on a copy of the problem from {@code source}. */
    public EscapeData explore(ProblemSource source, int threads, SearchMemory memory) {
        ExecutorService pool = Futures.pool(Math.min(ROUND, threads));
        try {
            while (running() && !complete()) {
                long budget = Math.max(1, left() / ROUND);
                double maxBarrier = maxBarrier();
                List<Future<Optional<Climb.End>>> round = IntStream.range(climbs, climbs + ROUND)
                        .mapToObj(number -> pool.submit(() -> climb(number, maxBarrier, budget, source, memory)))
                        .toList();
                List<Climb.End> ends = round.stream()
                        .map(Futures::await)
                        .flatMap(Optional::stream)
                        .toList();
                ends.forEach(this::take);
                outOfBudget |= ends.stream().anyMatch(end -> end.cost().total() >= budget);
            }
        } finally {
            pool.shutdownNow();
        }
        return conclude();
    }

    /** Takes the saddles of a smaller model as guesses, with its sightings, and makes no climbs of its own. */
    public EscapeData adopt(EscapeData model, UnaryOperator<double[]> embedding) {
        families.descendFrugally();
        for (Escape escape : model.escapes()) {
            int mechanism = families.size();
            escape.copies()
                    .forEach(copy -> refine(
                            embedding.apply(copy),
                            escape.saddle().energy() - model.minimum().energy(),
                            mechanism));
            for (int i = 0; i < escape.sightings() && families.size() > mechanism; i++) {
                families.sighted(mechanism);
            }
        }
        EscapeData own = conclude();
        boolean whole = own.status() == Status.CONVERGED;
        return new EscapeData(
                own.minimum(),
                own.escapes(),
                own.maxBarrier(),
                model.climbs(),
                own.doubtful() + model.doubtful(),
                whole ? model.status() : own.status(),
                whole ? model.halt() : own.halt());
    }

    private boolean running() {
        outOfBudget |= left() <= 0;
        return halt == null && !outOfBudget;
    }

    private long left() {
        return options.maxEvaluations() - spent.total();
    }

    private double maxBarrier() {
        return highest.orElseGet(() -> families.escapes().stream()
                .mapToDouble(escape -> WINDOW * barrier(escape))
                .min()
                .orElse(Double.POSITIVE_INFINITY));
    }

    private double barrier(Escape escape) {
        return escape.saddle().energy() - minimum.energy();
    }

    private List<Escape> wanted() {
        double maxBarrier = maxBarrier();
        return families.escapes().stream()
                .filter(escape -> barrier(escape) <= maxBarrier)
                .toList();
    }

    private boolean complete() {
        int patience = (problem.costlyEnergy() ? COSTLY_PATIENCE : PATIENCE)
                * Math.max(LEAST_PLACES, Math.min(MOST_PLACES, surroundings.places()));
        int due = Math.max(patience, 2 * lastFind);
        return climbs
                >= (wanted().stream().allMatch(escape -> escape.sightings() >= SIGHTINGS) ? due : EXTENSION * due);
    }

    private Optional<Climb.End> climb(
            int number, double maxBarrier, long budget, ProblemSource source, SearchMemory memory) {
        double[] key = {number, maxBarrier, families.size(), options.maxIterations()};
        Optional<Climb.End> recalled = memory.recall(key).map(Climb.End::decode);
        if (halt != null || recalled.filter(end -> end.cost().total() < budget).isPresent()) {
            return recalled;
        }
        List<Climb.End> ends = new ArrayList<>();
        source.lend(copy -> {
            var random = new SplittableRandom(options.seed() + number).split();
            var runner = new SearchRunner(copy.withScalesOf(problem));
            Options own = options.withSeed(random.nextLong()).withMaxEvaluations(budget);
            try {
                ends.add(new Climb(runner.problem(), minimum, families.known(), maxBarrier, own)
                        .along(surroundings.push(number, random), runner));
                if (runner.spent().total() < budget) {
                    memory.keep(key, ends.get(0).encode());
                }
            } catch (SearchRunner.HaltException ending) {
                halt = ending;
                ends.add(new Climb.End(runner.spent(), OptionalInt.empty(), Optional.empty(), Double.NaN));
            }
        });
        return Optional.of(ends.get(0));
    }

    private void take(Climb.End end) {
        climbs++;
        spent = spent.plus(end.cost());
        int mechanism = families.size();
        Optional<Escape> fresh = examine(end, mechanism);
        end.point()
                .map(x -> families.known().find(problem, x, end.energy()))
                .orElse(end.family())
                .ifPresent(families::sighted);
        if (fresh.isPresent()) {
            lastFind = climbs;
            for (UnaryOperator<double[]> symmetry : surroundings.localSymmetries()) {
                refine(symmetry.apply(fresh.get().saddle().point()), barrier(fresh.get()), mechanism);
            }
        }
    }

    /** Searches from a guess of a saddle with about this barrier, unless a known one lies there. */
    private void refine(double[] guess, double barrier, int mechanism) {
        if (running()
                && families.known()
                        .near(problem, guess, minimum.energy() + barrier)
                        .isEmpty()) {
            var runner = new SearchRunner(problem);
            Optional<Climb.End> end = Optional.empty();
            try {
                end = Optional.of(
                        new Climb(problem, minimum, families.known(), maxBarrier(), options.withMaxEvaluations(left()))
                                .from(guess, runner));
            } catch (SearchRunner.HaltException ending) {
                halt = ending;
            }
            spent = spent.plus(runner.spent());
            end.ifPresent(found -> examine(found, mechanism));
        }
    }

    /** The new way out that a climb has found, if it has. */
    private Optional<Escape> examine(Climb.End end, int mechanism) {
        if (end.point().isEmpty()
                || !running()
                || families.known()
                        .find(problem, end.point().get(), end.energy())
                        .isPresent()) {
            return Optional.empty();
        }
        if (end.energy() - minimum.energy() > maxBarrier()) {
            families.exclude(problem, end.point().get(), end.energy());
            return Optional.empty();
        }
        var limit = new CallLimit(left());
        var runner = new SearchRunner(limit.on(problem));
        try {
            return families.add(runner, end.point().get(), mechanism);
        } catch (SearchRunner.HaltException ending) {
            halt = ending;
            return Optional.empty();
        } finally {
            spent = spent.plus(runner.spent());
            outOfBudget |= limit.reached();
        }
    }

    private EscapeData conclude() {
        List<Escape> escapes = wanted();
        Evaluations rest = spent;
        for (Escape escape : escapes) {
            rest = Results.minus(
                    rest, escape.saddle().evaluations().plus(escape.product().evaluations()));
        }
        SearchRunner.HaltException ending = halt;
        return new EscapeData(
                Results.costing(minimum, rest),
                escapes,
                maxBarrier(),
                climbs,
                families.doubtful(),
                ending != null ? ending.status : outOfBudget ? Status.BUDGET : Status.CONVERGED,
                Optional.ofNullable(ending).map(Exception::getMessage));
    }
}
