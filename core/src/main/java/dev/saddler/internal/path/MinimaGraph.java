package dev.saddler.internal.path;

import dev.saddler.Problem;
import dev.saddler.Result;
import dev.saddler.internal.identity.Signature;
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

/** The minima that a {@link PathSearch} has found, and the saddles between them. Each keeps its atoms' labels. */
final class MinimaGraph {
    /** A gap is tried this many times, and counts as this much wider after each failure. */
    private static final int ATTEMPTS = 3;

    private static final double FAILURE_WEIGHT = 4;

    private final Problem problem;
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

    MinimaGraph(Problem problem) {
        this.problem = problem;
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
            if (coincide(minimum, minima.get(i))) {
                return i;
            }
        }
        minima.add(minimum);
        return minima.size() - 1;
    }

    /** Takes note of a saddle, and returns whether it is new. */
    boolean addIfNew(Result saddle) {
        return saddles.stream().noneMatch(known -> coincide(saddle, known)) && saddles.add(saddle);
    }

    /** Of several saddles between two minima, the lowest is kept. */
    void add(ElementaryStep step) {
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

    /** {@code moving} as it lies nearest to {@code fixed}. */
    double[] aligned(double[] moving, double[] fixed) {
        return problem.symmetry().alignment(moving, fixed).apply(moving);
    }

    double distance(Edge edge) {
        return distances.computeIfAbsent(
                edge.unordered(),
                pair -> distance(
                        minima.get(pair.from).point(), minima.get(pair.to).point()));
    }

    private double distance(double[] a, double[] b) {
        return problem.distance(aligned(a, b), b);
    }

    private boolean coincide(Result a, Result b) {
        double reach = Signature.of(a).reach(Signature.of(b), problem.lengthScale());
        return Signature.of(a).resembles(Signature.of(b), problem.lengthScale())
                && (distance(a.point(), b.point()) <= reach
                        || problem.symmetry().slides(a.point(), b.point(), reach));
    }

    /** The path with the fewest saddles, if the two are joined. */
    Optional<List<Edge>> shortestPath(int from, int to) {
        return cheapest(from, to, edge -> steps.containsKey(edge) ? 1 : Double.POSITIVE_INFINITY);
    }

    /**
     * The gap to try next: the first on the path whose gaps have the least sum of squares. That prefers several short
     * ones, which a single saddle is likely to close, to a long one.
     */
    Optional<Edge> nextGap(int from, int to) {
        return cheapest(from, to, edge -> {
                    int tried = attempts.getOrDefault(edge.unordered(), 0);
                    if (steps.containsKey(edge)) {
                        return 0;
                    }
                    return tried < ATTEMPTS
                            ? distance(edge) * distance(edge) * Math.pow(FAILURE_WEIGHT, tried)
                            : Double.POSITIVE_INFINITY;
                })
                .flatMap(edges ->
                        edges.stream().filter(edge -> !steps.containsKey(edge)).findFirst());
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
