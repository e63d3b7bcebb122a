package dev.saddler.internal.path;

import dev.saddler.InvalidInputException;
import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.Result;
import dev.saddler.internal.identity.IdentityByPlace;
import dev.saddler.internal.search.SearchRunner;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;

/** Joins two minima: relaxes a string across a gap, refines its peaks, descends from them, and goes on to the next gap. */
public final class PathSearch {
    /** The strings that are relaxed before giving up: in all, and across one gap. */
    private static final int STRINGS = 60;

    private static final int COSTLY_STRINGS = 16;
    private static final int STRINGS_PER_GAP = 3;
    /** A peak is near its saddle. A search that needs more than this is far from the string. */
    static final int RETRIES = 2;

    private final Problem problem;
    private final Options options;
    private final SearchRunner runner;
    private final MinimaGraph graph;
    private final SplittableRandom random;
    private int strings;

    public PathSearch(SearchRunner runner, Options options) {
        problem = runner.problem();
        this.options = options;
        this.runner = runner;
        graph = new MinimaGraph(problem, new IdentityByPlace(problem), STRINGS_PER_GAP + 1);
        random = new SplittableRandom(options.seed());
    }

    public ChainData between(double[] from, double[] to) {
        var chain = new ChainAssembly(runner);
        for (double[] end : List.of(from, to)) {
            Result minimum = chain.relax(end, graph.size() == 0, options);
            if (!minimum.converged()) {
                return chain.failed(minimum);
            }
            graph.number(minimum);
        }
        if (graph.size() == 1) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "the start and the end relax to the same minimum, of energy %.9g; give an end in another basin",
                    graph.minimum(0).energy()));
        }
        Optional<SearchRunner.HaltException> halt = Optional.empty();
        try {
            fillGaps();
        } catch (SearchRunner.HaltException ending) {
            halt = Optional.of(ending);
        }
        return chain.of(graph, halt, strings + " strings");
    }

    private void fillGaps() {
        while (strings < (problem.costlyEnergy() ? COSTLY_STRINGS : STRINGS)) {
            Optional<MinimaGraph.Edge> edge = graph.nextGap(0, 1);
            if (edge.isEmpty()) {
                return;
            }
            strings++;
            for (StringMethod.Peak peak : peaks(edge.get())) {
                if (graph.shortestPath(0, 1).isEmpty()) {
                    refine(peak);
                }
            }
        }
    }

    /** The last attempt takes the top of the interpolation itself. On a very flat top, a string's errors hide the peak. */
    private List<StringMethod.Peak> peaks(MinimaGraph.Edge edge) {
        int attempt = graph.attempt(edge);
        Gap gap = graph.gap(edge, attempt);
        return attempt < STRINGS_PER_GAP
                ? new StringGuess(runner, options, random).peaks(gap, attempt).orElse(List.of())
                : ProfileTop.across(gap, runner, options, random).stream().toList();
    }

    private void refine(StringMethod.Peak peak) {
        Options seeded = options.withSeed(random.nextLong());
        Result saddle = runner.find(
                peak.x(),
                seeded.withIndex(1).withDirection(peak.tangent()).withRetries(Math.min(RETRIES, options.retries())));
        if (saddle.converged() && graph.addIfNew(saddle)) {
            ElementaryStep step = ElementaryStep.through(problem, saddle, seeded);
            runner.count(step.before().end());
            if (runner.record(step.after().end()).converged()
                    && runner.requireUsable(step.before().end()).converged()) {
                graph.add(step);
            }
        }
    }
}
