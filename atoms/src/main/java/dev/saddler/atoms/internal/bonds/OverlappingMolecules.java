package dev.saddler.atoms.internal.bonds;

import dev.saddler.atoms.internal.geometry.Vectors3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Separates molecules that were drawn one by one and listed in one file, so that they lie inside each other. The list of
 * atoms is cut into the fewest runs of which each is one molecule with possible bonds.
 */
public final class OverlappingMolecules {
    /** No bond has a smaller r/rₑ. That of N₂ is 0.77. */
    private static final double SHORTEST = 0.7;
    /** The most bonds among H, C, N, O and F, by atomic number. Hydrogen may bridge two atoms. */
    private static final Map<Integer, Integer> VALENCES = Map.of(1, 2, 6, 4, 7, 4, 8, 3, 9, 2);
    /** In Å: the gap that is left between the molecules. */
    private static final double GAP = 6;

    private OverlappingMolecules() {}

    /** Positions with the molecules in a row, or nothing if the bonds are possible as they are, or no cuts make them so. */
    public static Optional<double[]> separated(BondGraph graph) {
        int atoms = graph.size();
        if (possible(graph, 0, atoms)) {
            return Optional.empty();
        }
        // runs[k] is the fewest molecules that the first k atoms make, and the last of them begins at begins[k].
        int[] runs = new int[atoms + 1];
        int[] begins = new int[atoms + 1];
        Arrays.fill(runs, 1, atoms + 1, Integer.MAX_VALUE);
        for (int begin = 0; begin < atoms; begin++) {
            for (int end = begin + 1;
                    end <= atoms && runs[begin] < Integer.MAX_VALUE && possible(graph, begin, end);
                    end++) {
                int cost = runs[begin] + 1;
                boolean better = cost < runs[end]
                        || (cost == runs[end]
                                && strain(graph, begins, begin, end) < strain(graph, begins, begins[end], end));
                if (better && connected(graph, begin, end)) {
                    runs[end] = cost;
                    begins[end] = begin;
                }
            }
        }
        if (runs[atoms] > 1 + atoms / 2) {
            return Optional.empty();
        }
        double[] x = graph.positions().clone();
        double step = 2 * Vectors3.maxNorm(Vectors3.centred(x)) + GAP;
        for (int end = atoms; end > 0; end = begins[end]) {
            for (int atom = begins[end]; atom < end; atom++) {
                x[3 * atom] += (runs[end] - 1) * step;
            }
        }
        return Optional.of(x);
    }

    private static IntStream within(BondGraph graph, int atom, int begin, int end) {
        return Arrays.stream(graph.neighbours(atom)).filter(other -> other >= begin && other < end);
    }

    private static boolean possible(BondGraph graph, int begin, int end) {
        BondLengths lengths = graph.lengths();
        return IntStream.range(begin, end)
                .allMatch(atom -> within(graph, atom, begin, end)
                                .allMatch(other -> lengths.stretch(graph.positions(), atom, other) > SHORTEST)
                        && within(graph, atom, begin, end)
                                        .filter(other -> VALENCES.containsKey(lengths.atomicNumber(other)))
                                        .count()
                                <= VALENCES.getOrDefault(lengths.atomicNumber(atom), Integer.MAX_VALUE));
    }

    private static boolean connected(BondGraph graph, int begin, int end) {
        List<Integer> queue = new ArrayList<>(List.of(begin));
        Set<Integer> seen = new HashSet<>(queue);
        for (int next = 0; next < queue.size(); next++) {
            within(graph, queue.get(next), begin, end).filter(seen::add).forEach(queue::add);
        }
        return queue.size() == end - begin;
    }

    /** Σ (r/rₑ − 1)² over the bonds within a run and within the best runs before it. It chooses among equally many cuts. */
    private static double strain(BondGraph graph, int[] begins, int begin, int end) {
        double own = IntStream.range(begin, end)
                .mapToDouble(atom -> within(graph, atom, begin, end)
                        .mapToDouble(other -> Math.pow(graph.lengths().stretch(graph.positions(), atom, other) - 1, 2))
                        .sum())
                .sum();
        return begin == 0 ? own : own + strain(graph, begins, begins[begin], begin);
    }
}
