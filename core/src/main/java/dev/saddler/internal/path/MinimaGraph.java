package dev.saddler.internal.path;

import dev.saddler.Problem;
import dev.saddler.Result;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.identity.IdentityByPlace;
import dev.saddler.internal.identity.MinimumIdentity;
import dev.saddler.internal.search.Results;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The minima that a search for a chain has found, and the saddles between them. */
final class MinimaGraph {
    /** A gap counts as this much wider after each failure. */
    private static final double FAILURE_WEIGHT = 4;

    private final IdentityByPlace places;
    private final MinimumIdentity identity;
    private final int attemptsPerGap;
    private final List<Result> minima = new ArrayList<>();
    private final List<Result> saddles = new ArrayList<>();
    private final Map<Edge, ElementaryStep> steps = new HashMap<>();
    private final Map<Edge, Integer> attempts = new HashMap<>();
    private final Map<Edge, Double> distances = new HashMap<>();

    /** Two minima, by their numbers. */
    record Edge(int from, int to) {
        Edge reversed() {
            return new Edge(to, from);
        }

        Edge unordered() {
            return from < to ? this : reversed();
        }
    }

    MinimaGraph(Problem problem, MinimumIdentity identity, int attemptsPerGap) {
        places = new IdentityByPlace(problem);
        this.identity = identity;
        this.attemptsPerGap = attemptsPerGap;
    }

    MinimumIdentity identity() {
        return identity;
    }

    Result minimum(int number) {
        return minima.get(number);
    }

    int size() {
        return minima.size();
    }

    /** The number of a minimum, which is a new one if it was not known. */
    int number(Result minimum) {
        for (int i = 0; i < minima.size(); i++) {
            if (identity.same(minimum, minima.get(i))) {
                return i;
            }
        }
        minima.add(minimum);
        return minima.size() - 1;
    }

    /** Takes note of a saddle, and returns whether it is new. */
    boolean addIfNew(Result saddle) {
        return saddles.stream().noneMatch(known -> places.same(saddle, known)) && saddles.add(saddle);
    }

    /** A minimum as it lies nearest to a point of the same identity. */
    Result beside(int number, double[] point) {
        return Results.moved(minimum(number), identity.alignment(minimum(number).point(), point));
    }

    /** The known minimum, or its mirror image, at which a descent from {@code saddle} is sure to end. It lies beside the point. */
    Optional<Result> reached(EvaluatedPoint point, double[] saddle) {
        Stream<Result> images = identity.mirror().stream()
                .flatMap(mirror -> minima.stream().map(minimum -> Results.moved(minimum, mirror)));
        return Stream.concat(minima.stream(), images)
                .filter(minimum -> identity.reached(point, minimum, saddle))
                .findFirst()
                .map(minimum -> Results.moved(minimum, identity.alignment(minimum.point(), point.x())));
    }

    /** See {@link MinimumIdentity#deepIn}. */
    boolean deepInSpecies(double[] point) {
        return minima.stream().anyMatch(minimum -> identity.deepIn(point, minimum));
    }

    /** Adds a step and its mirror image. Of several saddles between two minima, the lowest is kept. */
    void add(ElementaryStep step) {
        keepIfLowest(step);
        identity.mirror().map(step::moved).ifPresent(this::keepIfLowest);
    }

    private void keepIfLowest(ElementaryStep step) {
        var edge = new Edge(number(step.before().end()), number(step.after().end()));
        if (step(edge)
                .map(known -> step.saddle().energy() < known.saddle().energy())
                .orElse(true)) {
            steps.put(edge, step);
            steps.put(edge.reversed(), step.reversed());
        }
    }

    Optional<ElementaryStep> step(Edge edge) {
        return Optional.ofNullable(steps.get(edge));
    }

    /** Counts an attempt at a gap, and returns the number of earlier ones. */
    int attempt(Edge gap) {
        return attempts.merge(gap.unordered(), 1, Integer::sum) - 1;
    }

    /** The ends of a guess across an edge, after so many attempts. */
    Gap gap(Edge edge, int attempt) {
        Result from = minimum(edge.from);
        Result to = minimum(edge.to);
        List<double[]> ends = identity.endsOfGuess(from.point(), to.point(), attempt);
        return new Gap(ends.get(0), from.energy(), ends.get(1), to.energy());
    }

    double distance(Edge edge) {
        return distances.computeIfAbsent(
                edge.unordered(),
                pair -> identity.distance(
                        minimum(pair.from).point(), minimum(pair.to).point()));
    }

    /** The path with the fewest saddles, if the two are joined. */
    Optional<List<Edge>> shortestPath(int from, int to) {
        return cheapest(from, to, edge -> steps.containsKey(edge) ? 1 : Double.POSITIVE_INFINITY);
    }

    /**
     * The gap to try next: the first on the path whose gaps have the least sum of squares. That prefers several short
     * ones, which a single saddle is likely to close, to a long one. It leaves out minima that no saddle joins to another.
     */
    Optional<Edge> nextGap(int from, int to) {
        return cheapest(from, to, edge -> {
                    int tried = attempts.getOrDefault(edge.unordered(), 0);
                    if (steps.containsKey(edge)) {
                        return 0;
                    }
                    return tried < attemptsPerGap && (edge.to == to || hasStep(edge.to))
                            ? distance(edge) * distance(edge) * Math.pow(FAILURE_WEIGHT, tried)
                            : Double.POSITIVE_INFINITY;
                })
                .flatMap(edges ->
                        edges.stream().filter(edge -> !steps.containsKey(edge)).findFirst());
    }

    private boolean hasStep(int minimum) {
        return steps.keySet().stream().anyMatch(edge -> edge.from == minimum && edge.to != minimum);
    }

    /** The shortest gap between what is joined to one minimum and what is joined to another. */
    Edge narrowestGap(int from, int to) {
        List<Integer> far = joinedTo(to).boxed().toList();
        return joinedTo(from)
                .boxed()
                .flatMap(near -> far.stream().map(other -> new Edge(near, other)))
                .min(Comparator.comparingDouble(this::distance))
                .orElseThrow();
    }

    private IntStream joinedTo(int minimum) {
        return IntStream.range(0, size())
                .filter(other -> shortestPath(minimum, other).isPresent());
    }

    /** Dijkstra's algorithm on the complete graph. */
    private Optional<List<Edge>> cheapest(int from, int to, ToDoubleFunction<Edge> weight) {
        double[] costs = new double[size()];
        int[] before = new int[size()];
        boolean[] settled = new boolean[size()];
        Arrays.fill(costs, Double.POSITIVE_INFINITY);
        costs[from] = 0;
        for (int here = from; here != to; ) {
            settled[here] = true;
            int next = to;
            for (int other = 0; other < costs.length; other++) {
                if (settled[other]) {
                    continue;
                }
                double cost = costs[here] + weight.applyAsDouble(new Edge(here, other));
                if (cost < costs[other]) {
                    costs[other] = cost;
                    before[other] = here;
                }
                next = costs[other] < costs[next] ? other : next;
            }
            if (Double.isInfinite(costs[next])) {
                return Optional.empty();
            }
            here = next;
        }
        Deque<Edge> edges = new ArrayDeque<>();
        for (int here = to; here != from; here = before[here]) {
            edges.addFirst(new Edge(before[here], here));
        }
        return Optional.of(List.copyOf(edges));
    }
}
