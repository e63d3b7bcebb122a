package dev.saddler;

import dev.saddler.internal.algebra.Vectors;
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

/** The minima that a {@link Connection} has met, and the saddles between them. Each keeps its atoms' labels. */
final class Network {
    /** A gap is tried this many times, and counts as this much wider after each failure. */
    private static final int ATTEMPTS = 3;

    private static final double DISCOURAGEMENT = 4;

    private final Problem problem;
    private final List<Result> minima = new ArrayList<>();
    private final List<Result> saddles = new ArrayList<>();
    private final Map<Hop, Passage> passages = new HashMap<>();
    private final Map<Hop, Integer> attempts = new HashMap<>();
    private final Map<Hop, Double> distances = new HashMap<>();

    /** Two minima, by their numbers. */
    record Hop(int from, int to) {
        Hop reversed() {
            return new Hop(to, from);
        }

        Hop unordered() {
            return from < to ? this : reversed();
        }
    }

    Network(Problem problem) {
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
    boolean meet(Result saddle) {
        return saddles.stream().noneMatch(known -> coincide(saddle, known)) && saddles.add(saddle);
    }

    /** Of several saddles between two minima, the lowest is kept. */
    void add(Passage passage) {
        var hop = new Hop(number(passage.before().end()), number(passage.after().end()));
        if (passage(hop)
                .map(known -> passage.saddle().energy() < known.saddle().energy())
                .orElse(true)) {
            passages.put(hop, passage);
            passages.put(hop.reversed(), passage.reversed());
        }
    }

    Optional<Passage> passage(Hop hop) {
        return Optional.ofNullable(passages.get(hop));
    }

    /** Counts an attempt at a gap, and returns the number of earlier ones. */
    int attempt(Hop gap) {
        return attempts.merge(gap.unordered(), 1, Integer::sum) - 1;
    }

    /** {@code moving} as it lies nearest to {@code fixed}. */
    double[] aligned(double[] moving, double[] fixed) {
        return problem.symmetry().alignment(moving, fixed).apply(moving);
    }

    double distance(Hop hop) {
        return distances.computeIfAbsent(
                hop.unordered(),
                pair -> distance(
                        minima.get(pair.from).point(), minima.get(pair.to).point()));
    }

    private double distance(double[] a, double[] b) {
        return Vectors.distance(aligned(a, b), b) * Math.sqrt(problem.cellVolume());
    }

    private boolean coincide(Result a, Result b) {
        double reach = Signature.of(a).reach(Signature.of(b), problem.lengthScale());
        return Signature.of(a).resembles(Signature.of(b), problem.lengthScale())
                && (distance(a.point(), b.point()) <= reach
                        || problem.symmetry().slides(a.point(), b.point(), reach));
    }

    /** The way with the fewest saddles, if the two are joined. */
    Optional<List<Hop>> way(int from, int to) {
        return cheapest(from, to, hop -> passages.containsKey(hop) ? 1 : Double.POSITIVE_INFINITY);
    }

    /**
     * The gap to try next: the first on the way whose gaps have the least sum of squares. That prefers several short
     * ones, which a single saddle is likely to close, to a long one.
     */
    Optional<Hop> nextGap(int from, int to) {
        return cheapest(from, to, hop -> {
                    int tried = attempts.getOrDefault(hop.unordered(), 0);
                    if (passages.containsKey(hop)) {
                        return 0;
                    }
                    return tried < ATTEMPTS
                            ? distance(hop) * distance(hop) * Math.pow(DISCOURAGEMENT, tried)
                            : Double.POSITIVE_INFINITY;
                })
                .flatMap(hops ->
                        hops.stream().filter(hop -> !passages.containsKey(hop)).findFirst());
    }

    /** The shortest gap between what is joined to one minimum and what is joined to another. */
    Hop narrowestGap(int from, int to) {
        List<Integer> far = joinedTo(to);
        return joinedTo(from).stream()
                .flatMap(near -> far.stream().map(other -> new Hop(near, other)))
                .min(Comparator.comparingDouble(this::distance))
                .orElseThrow();
    }

    private List<Integer> joinedTo(int minimum) {
        return IntStream.range(0, size())
                .filter(other -> way(minimum, other).isPresent())
                .boxed()
                .toList();
    }

    /** Dijkstra's algorithm on the complete graph. */
    private Optional<List<Hop>> cheapest(int from, int to, ToDoubleFunction<Hop> price) {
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
                double cost = costs[here] + price.applyAsDouble(new Hop(here, other));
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
        Deque<Hop> hops = new ArrayDeque<>();
        for (int here = to; here != from; here = before[here]) {
            hops.addFirst(new Hop(before[here], here));
        }
        return Optional.of(List.copyOf(hops));
    }
}
