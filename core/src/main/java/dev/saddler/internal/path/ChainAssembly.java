package dev.saddler.internal.path;

import dev.saddler.InvalidInputException;
import dev.saddler.Options;
import dev.saddler.Result;
import dev.saddler.Status;
import dev.saddler.internal.search.Results;
import dev.saddler.internal.search.Search;
import dev.saddler.internal.search.SearchRunner;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;

/** Relaxes the ends of a chain, and puts it together from a {@link MinimaGraph} in which they are minima 0 and 1. */
final class ChainAssembly {
    private final SearchRunner runner;
    private final ChainBuilder builder;

    ChainAssembly(SearchRunner runner) {
        this.runner = runner;
        builder = new ChainBuilder(runner.problem());
    }

    Result relax(double[] end, boolean first, Options options) {
        Supplier<Result> search = () -> Search.find(runner.problem(), end, Descent.minimising(options));
        return runner.count(first ? search.get() : secondEnd(search));
    }

    /** Relaxes the second end, and names it in an error. */
    static Result secondEnd(Supplier<Result> search) {
        try {
            return search.get();
        } catch (InvalidInputException fault) {
            throw new InvalidInputException("the end is no possible start: " + fault.getMessage(), fault);
        }
    }

    /** The chain of an end that has no minimum, with all calls so far. */
    ChainData failed(Result end) {
        builder.add(Results.costing(end, runner.spent()));
        return builder.build();
    }

    /** Two ends with no saddle between them. */
    ChainData barrierless(Result start, Result end, String why) {
        builder.add(start);
        builder.gap(Status.BARRIERLESS, why);
        builder.add(Results.moved(end, runner.problem().symmetry().alignment(end.point(), start.point())));
        builder.account(runner.spent());
        return builder.build();
    }

    /**
     * The chain with the fewest saddles, or else the one with the narrowest gap.
     *
     * @param halt what ended the search early, if anything did
     * @param effort what was tried, such as "3 strings"
     */
    ChainData of(MinimaGraph graph, Optional<SearchRunner.HaltException> halt, String effort) {
        builder.add(graph.minimum(0));
        if (graph.shortestPath(0, 1).isPresent()) {
            follow(graph, 0, 1);
        } else {
            MinimaGraph.Edge gap = graph.narrowestGap(0, 1);
            follow(graph, 0, gap.from());
            builder.gap(
                    halt.map(ending -> ending.status).orElse(runner.cutShort() ? Status.BUDGET : Status.DIVERGED),
                    describe(graph, gap, effort)
                            + halt.map(Throwable::getMessage).orElse(remedy()));
            Result beyond = graph.minimum(gap.to());
            builder.add(Results.moved(
                    beyond,
                    graph.identity().alignment(beyond.point(), builder.last().point())));
            follow(graph, gap.to(), 1);
        }
        builder.account(runner.spent());
        return builder.build();
    }

    /** Adds the elementary steps between two joined minima, each turned and shifted to begin where the last one ended. */
    private void follow(MinimaGraph graph, int from, int to) {
        for (MinimaGraph.Edge edge : graph.shortestPath(from, to).orElseThrow()) {
            ElementaryStep step = graph.step(edge).orElseThrow();
            builder.add(step.moved(graph.identity()
                    .alignment(step.before().end().point(), builder.last().point())));
        }
    }

    private static String describe(MinimaGraph graph, MinimaGraph.Edge gap, String effort) {
        return String.format(
                Locale.ROOT,
                "The chain has a gap between the minima of energy %.9g and %.9g, which are %.3g apart. %s met %d minima in all. ",
                graph.minimum(gap.from()).energy(),
                graph.minimum(gap.to()).energy(),
                graph.distance(gap),
                effort,
                graph.size());
    }

    private String remedy() {
        return runner.cutShort()
                ? "Some searches ran out of their budget: raise max-evaluations or max-iterations."
                : "Run path between those two with another seed, or by way of a state between them.";
    }
}
