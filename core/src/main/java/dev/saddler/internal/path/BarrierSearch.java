package dev.saddler.internal.path;

import dev.saddler.Engine;
import dev.saddler.Evaluations;
import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.Result;
import dev.saddler.ResultFactory;
import dev.saddler.Status;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.RecentCalls;
import dev.saddler.internal.identity.IdentityByPlace;
import dev.saddler.internal.identity.IdentityBySpecies;
import dev.saddler.internal.identity.MinimumIdentity;
import dev.saddler.internal.search.Results;
import dev.saddler.internal.search.Search;
import dev.saddler.internal.search.SearchRunner;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/**
 * Joins two ends in as few calls as it can: a {@link SaddleGuess}, one search, and a {@link ShortDescent} on each side. A
 * saddle that joins other minima is kept, and the gaps that are left are tried in the same way. A string is the last resort.
 */
public final class BarrierSearch {
    /** The relaxation steps of each guess across one gap, between species and between places. Later attempts relax strings. */
    private static final List<Integer> SPECIES_GUESSES = List.of(4, 0, 15);

    private static final List<Integer> PLACE_GUESSES = List.of(0, 4);

    private static final int STRINGS_PER_GAP = 3;
    /** The attempts before giving up. */
    private static final int ATTEMPTS = 60;

    private static final int COSTLY_ATTEMPTS = 12;
    /** The calls of the {@code secant} engine that a model is fitted to. */
    private static final int MEMORY = 20;
    /** A search of the {@code secant} engine that takes more iterations, and one more for three coordinates, has lost its way. */
    private static final int ITERATIONS = 40;

    private final Options options;
    private final boolean frugal;
    private final RecentCalls calls;
    private final SearchRunner runner;
    private final SplittableRandom random;
    private int attempts;
    private boolean onlyRises;

    public BarrierSearch(Problem given, Options options) {
        this.options = options;
        frugal = options.engine().resolve(given) == Engine.SECANT;
        calls = new RecentCalls(given, frugal ? MEMORY : 4);
        runner = new SearchRunner(calls.problem());
        random = new SplittableRandom(options.seed());
    }

    public ChainData between(double[] from, double[] to) {
        return between(
                from,
                () -> Search.find(runner.problem(), from, Descent.minimising(options)),
                to,
                () -> Search.find(runner.problem(), to, Descent.minimising(options)));
    }

    /** As {@link #between(double[], double[])}, with the searches that relax the two ends. */
    ChainData between(double[] from, Supplier<Result> belowFrom, double[] to, Supplier<Result> belowTo) {
        Problem problem = runner.measureScales(from);
        var chain = new ChainAssembly(runner);
        Result start = runner.count(belowFrom.get());
        if (!stationary(start)) {
            return chain.failed(start);
        }
        Result end = runner.count(ChainAssembly.secondEnd(belowTo));
        if (!stationary(end)) {
            return chain.failed(end);
        }
        MinimumIdentity identity = problem.species()
                .filter(species -> !species.same(from, to) || !species.same(start.point(), end.point()))
                .<MinimumIdentity>map(IdentityBySpecies::new)
                .orElse(new IdentityByPlace(problem));
        var graph = new MinimaGraph(
                problem, identity, (identity.ofSpecies() ? SPECIES_GUESSES : PLACE_GUESSES).size() + STRINGS_PER_GAP);
        if (graph.number(start) == graph.number(end)) {
            return chain.barrierless(
                    start,
                    end,
                    "One end is no minimum: the two relax to the same state, with no barrier between them.");
        }
        Optional<SearchRunner.HaltException> halt = Optional.empty();
        try {
            fillGaps(graph);
        } catch (SearchRunner.HaltException ending) {
            halt = Optional.of(ending);
        }
        return onlyRises
                ? chain.barrierless(
                        start, end, "The energy only rises from the lower end to the higher, along a relaxed string.")
                : chain.of(graph, halt, attempts + " attempts");
    }

    /** A minimum may be too flat to be checked, as that of two loosely bound molecules is. Its record then says so. */
    private static boolean stationary(Result minimum) {
        return minimum.converged() || minimum.status() == Status.UNVERIFIED;
    }

    private void fillGaps(MinimaGraph graph) {
        while (attempts < (runner.problem().costlyEnergy() ? COSTLY_ATTEMPTS : ATTEMPTS) && !onlyRises) {
            Optional<MinimaGraph.Edge> edge = graph.nextGap(0, 1);
            if (edge.isEmpty()) {
                return;
            }
            attempts++;
            int attempt = graph.attempt(edge.get());
            for (StringMethod.Peak peak : guesses(graph, edge.get(), attempt)) {
                if (graph.shortestPath(0, 1).isEmpty()) {
                    Options seeded = options.withSeed(random.nextLong());
                    saddleFrom(peak, graph, attempt == 0, seeded)
                            .filter(graph::addIfNew)
                            .ifPresent(saddle -> connect(graph, saddle, seeded));
                }
            }
        }
    }

    private List<StringMethod.Peak> guesses(MinimaGraph graph, MinimaGraph.Edge edge, int attempt) {
        Gap gap = graph.gap(edge, attempt);
        List<Integer> relaxations = graph.identity().ofSpecies() ? SPECIES_GUESSES : PLACE_GUESSES;
        if (attempt < relaxations.size()) {
            return new SaddleGuess(runner, calls, graph.identity(), options)
                    .between(gap, relaxations.get(attempt), random).stream().toList();
        }
        Optional<List<StringMethod.Peak>> peaks =
                new StringGuess(runner, options, random).peaks(gap, attempt - relaxations.size());
        calls.reset(List.of());
        onlyRises = edge.unordered().equals(new MinimaGraph.Edge(0, 1))
                && peaks.filter(List::isEmpty).isPresent();
        return peaks.orElse(List.of());
    }

    /** Searches from a guess. The first search in a gap is given up if it slides into a known species, where only conformers change. */
    private Optional<Result> saddleFrom(StringMethod.Peak peak, MinimaGraph graph, boolean first, Options seeded) {
        var slid = new AtomicBoolean();
        Options search = seeded.withIndex(1)
                .withDirection(peak.tangent())
                .withRetries(Math.min(frugal ? 1 : PathSearch.RETRIES, options.retries()))
                .withMaxIterations(Math.min(
                        frugal ? ITERATIONS + peak.x().length / 3 : Integer.MAX_VALUE, options.maxIterations()))
                .withListener((progress, x) -> {
                    slid.set(first && graph.deepInSpecies(x));
                    return options.listener().onIteration(progress, x) && !slid.get();
                });
        Result found = calls.endingAt(peak.x())
                .map(answers -> runner.count(Search.continuing(runner.problem(), answers, search)))
                .orElseGet(() -> runner.find(peak.x(), search));
        return slid.get()
                ? Optional.empty()
                : Optional.of(runner.requireUsable(found)).filter(Result::converged);
    }

    /** Descends from a new saddle, and adds it to the graph if both sides end at minima. */
    private void connect(MinimaGraph graph, Result saddle, Options seeded) {
        List<EvaluatedPoint> nearSaddle = calls.answers();
        List<Descent> sides = new ArrayList<>();
        long before = runner.spent().total();
        for (int sign : new int[] {-1, 1}) {
            calls.reset(nearSaddle);
            int known = graph.size();
            double[] direction = Vectors.scale(saddle.spectrum().mode(0), sign);
            Descent side = descend(graph, saddle, direction, seeded);
            if (!stationary(side.end())) {
                return;
            }
            int number = graph.number(side.end());
            // A new minimum keeps the calls that relaxed and checked it.
            before += number < known ? 0 : side.end().evaluations().total();
            if (number >= known && frugal && graph.identity().ofSpecies()) {
                // A long way down may fork, and quasi-Newton steps may have taken the other branch.
                known = graph.size();
                side = steepest(graph, saddle, direction, seeded);
                if (!stationary(side.end())) {
                    return;
                }
                number = graph.number(side.end());
                before += number < known ? 0 : side.end().evaluations().total();
            }
            sides.add(side.endingAt(graph.beside(number, side.end().point())));
        }
        Evaluations connect = ResultFactory.connecting(runner.spent().total() - before);
        graph.add(new ElementaryStep(
                sides.get(0), Results.costing(saddle, saddle.evaluations().plus(connect)), sides.get(1)));
    }

    private Descent descend(MinimaGraph graph, Result saddle, double[] direction, Options seeded) {
        if (frugal) {
            var descent = new ShortDescent(runner, calls, graph, saddle, seeded);
            return descent.endingAt(descent.follow(direction).orElseGet(descent::finish));
        }
        Descent descent = Descent.toMinimum(runner.problem(), saddle, direction, seeded);
        runner.record(descent.end());
        return descent;
    }

    private Descent steepest(MinimaGraph graph, Result saddle, double[] direction, Options seeded) {
        var descent = new ShortDescent(runner, calls, graph, saddle, seeded);
        return descent.endingAt(descent.followSteepest(direction).orElseGet(descent::finish));
    }
}
