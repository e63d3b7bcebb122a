package dev.saddler;

import dev.saddler.internal.path.BarrierSearch;
import dev.saddler.internal.path.ChainBuilder;
import dev.saddler.internal.path.ChainData;
import dev.saddler.internal.path.Descent;
import dev.saddler.internal.path.HelpedChain;
import dev.saddler.internal.path.PathSearch;
import dev.saddler.internal.search.HelpedSearch;
import dev.saddler.internal.search.SearchRunner;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Stationary points in their order along a path: minimum, saddle, minimum, and so on. Each saddle is joined to its two
 * neighbours by paths of steepest descent. Every call that went into the chain is counted in one of its points.
 */
public final class Chain {
    private final ChainData data;
    private final boolean connectedByHelper;

    private Chain(ChainData data) {
        this(data, false);
    }

    private Chain(ChainData data, boolean connectedByHelper) {
        this.connectedByHelper = connectedByHelper;
        this.data = data;
    }

    /**
     * Refines {@code start} to a saddle of index 1, and follows the steepest descent from it to both minima. If no saddle
     * is found, the chain holds that failed search alone. The options' index is ignored, and their budgets hold for the
     * search and for each descent.
     *
     * @throws InvalidInputException as {@link Saddler#find} does, or if the options turn the index check off
     */
    public static Chain descend(Problem problem, double[] start, Options options) {
        options.requireCheck();
        if (HelpedSearch.applies(problem, options)) {
            var chain = new HelpedChain(problem, options);
            return new Chain(chain.descend(start), chain.helped());
        }
        return new Chain(ChainBuilder.around(problem, Saddler.find(problem, start, options.withIndex(1)), options));
    }

    /**
     * Relaxes two ends to their minima, and finds a chain that joins them. It is one way, and need not be the lowest. If
     * none is found, the chain has a {@link #gap}; if an end has no minimum, it holds that failed search alone. The options'
     * index is ignored, and their budgets hold for each search, descent and string.
     *
     * @throws InvalidInputException as {@link #descend} does, or if the ends differ in length or relax to one minimum
     */
    public static Chain between(Problem problem, double[] from, double[] to, Options options) {
        requireEnds(problem, from, to, options);
        var runner = new SearchRunner(problem);
        runner.measureScales(from);
        return new Chain(new PathSearch(runner, options).between(from, to));
    }

    /**
     * As {@link #between}, in as few calls as it can. It guesses each saddle without relaxing a string, and follows a
     * descent of the {@code secant} engine only until its end is certain. If the problem has {@link Species} and the ends
     * differ in them, it joins those, so a descent may end at another conformer than the minimum listed beside its saddle.
     * Ends with no saddle between them have a {@link #gap}, and the status {@link Status#BARRIERLESS}.
     *
     * @throws InvalidInputException as {@link #descend} does, or if the ends differ in length
     */
    public static Chain barrier(Problem problem, double[] from, double[] to, Options options) {
        requireEnds(problem, from, to, options);
        if (HelpedSearch.applies(problem, options)) {
            var chain = new HelpedChain(problem, options);
            return new Chain(chain.barrier(from, to), chain.helped());
        }
        return new Chain(new BarrierSearch(problem, options).between(from, to));
    }

    private static void requireEnds(Problem problem, double[] from, double[] to, Options options) {
        options.requireCheck();
        if (from.length != to.length) {
            throw new InvalidInputException("the start has " + from.length + " coordinates and the end has " + to.length
                    + "; give two states of one system");
        }
        Saddler.validate(problem, from, Descent.minimising(options));
    }

    public List<Result> points() {
        return data.points();
    }

    public Profile profile() {
        return data.profile();
    }

    /** {@link Status#CONVERGED} if the chain is whole and each point is checked; otherwise what went wrong. */
    public Status status() {
        return data.status();
    }

    /** Whether the descents ran on the problem's {@link Helper}. The profile between the points then has its shape. */
    public boolean connectedByHelper() {
        return connectedByHelper;
    }

    /** If the ends could not be joined, the position of the last point before the gap. */
    public OptionalInt gap() {
        return data.gap();
    }

    /** What went wrong, with a remedy. Empty if nothing did. */
    public Optional<String> message() {
        return data.gapMessage()
                .or(() -> points().stream()
                        .flatMap(point -> point.message().stream())
                        .findFirst());
    }
}
