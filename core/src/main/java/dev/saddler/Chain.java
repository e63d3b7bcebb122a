package dev.saddler;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Stationary points in their order along a path: minimum, saddle, minimum, and so on. Each saddle is joined to its two
 * neighbours by paths of steepest descent. Every call that went into the chain is counted in one of its points.
 */
public final class Chain {
    private final List<Result> points;
    private final Profile profile;
    private final Status status;
    private final Optional<Gap> gap;

    /** The place where a chain is not joined: after the point with this position. */
    record Gap(int after, String message) {}

    Chain(List<Result> points, Profile profile, Status status, Optional<Gap> gap) {
        this.points = List.copyOf(points);
        this.profile = profile;
        this.status = status;
        this.gap = gap;
    }

    /**
     * Refines {@code start} to a saddle of index 1, and follows the steepest descent from it to both minima. If no saddle
     * is found, the chain holds that failed search alone. The options' index is ignored, and their budgets hold for the
     * search and for each descent.
     *
     * @throws InvalidInputException as {@link Saddler#find} does, or if the options turn the index check off
     */
    public static Chain descend(Problem problem, double[] start, Options options) {
        Descent.requireCheck(options);
        var builder = new ChainBuilder(problem);
        Result saddle = Saddler.find(problem, start, options.withIndex(1));
        if (!saddle.converged()) {
            builder.add(saddle);
            return builder.build();
        }
        Passage passage = Passage.through(problem, saddle, options);
        builder.add(passage.before().end());
        builder.add(passage);
        return builder.build();
    }

    /**
     * Relaxes two ends to their minima, and finds a chain that joins them. It is one way, and need not be the lowest. If
     * none is found, the chain has a {@link #gap}; if an end has no minimum, it holds that failed search alone. The options'
     * index is ignored, and their budgets hold for each search, descent and string.
     *
     * @throws InvalidInputException as {@link #descend} does, or if the ends differ in length or relax to one minimum
     */
    public static Chain between(Problem problem, double[] from, double[] to, Options options) {
        Descent.requireCheck(options);
        if (from.length != to.length) {
            throw new InvalidInputException("the start has " + from.length + " coordinates and the end has " + to.length
                    + "; give two states of one system");
        }
        return new Connection(problem, options).between(from, to);
    }

    public List<Result> points() {
        return points;
    }

    public Profile profile() {
        return profile;
    }

    /** {@link Status#CONVERGED} if the chain is whole and each point is checked; otherwise what went wrong. */
    public Status status() {
        return status;
    }

    /** If the ends could not be joined, the position of the last point before the gap. */
    public OptionalInt gap() {
        return gap.map(found -> OptionalInt.of(found.after)).orElse(OptionalInt.empty());
    }

    /** What went wrong, with a remedy. Empty if nothing did. */
    public Optional<String> message() {
        return gap.map(Gap::message)
                .or(() -> points.stream()
                        .flatMap(point -> point.message().stream())
                        .findFirst());
    }
}
