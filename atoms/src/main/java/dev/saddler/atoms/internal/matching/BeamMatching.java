package dev.saddler.atoms.internal.matching;

import dev.saddler.atoms.internal.bonds.BondGraph;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Proposes maps between two sets of molecules that make and break few bonds. A beam search maps the atoms other than
 * hydrogen one by one, and keeps the cheapest partial maps at each step. The hydrogens follow for the best of these. The cost is
 * the number of bonds that change, plus smaller terms for changed surroundings and distances, which break its many ties.
 */
final class BeamMatching {
    /** The beam is this over the squared number of atoms wide, within bounds, so that the time grows slowly. */
    private static final double EFFORT = 2e6;

    private static final int NARROWEST = 16;
    private static final int WIDEST = 500;
    /** The share of the beam that gets its hydrogens, and the width of that search. */
    private static final int COMPLETED = 12;

    private static final int HYDROGEN_WIDTH = 4;
    /** The cost of surroundings that differ, at each depth from 1 to DEPTH bonds. */
    private static final double SURROUNDINGS = 0.1;

    private static final int DEPTH = 3;
    /** The weight of Σ (1/r − 1/r′)², in Å². A bond that breaks then adds about half a change. */
    private static final double DISTANCES = 5;

    private final int[] kinds;
    private final BondGraph from;
    private final BondGraph to;
    private final int[] order;
    private final double[][] atomCosts;
    private final double[][] fromInverse;
    private final double[][] toInverse;

    /** A partial map and its inverse, with −1 for atoms that are not mapped yet. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Partial(int[] map, int[] inverse, double cost) {}

    private record Extension(Partial parent, int image, double cost) {}

    BeamMatching(int[] kinds, BondGraph from, BondGraph to) {
        this.kinds = kinds;
        this.from = from;
        this.to = to;
        order = from.molecules(Comparator.comparingInt(atom -> -from.lengths().atomicNumber(atom))).stream()
                .flatMapToInt(Arrays::stream)
                .boxed()
                .sorted(Comparator.comparing(this::hydrogen))
                .mapToInt(Integer::intValue)
                .toArray();
        fromInverse = inverseDistances(from);
        toInverse = inverseDistances(to);
        atomCosts = atomCosts();
    }

    private boolean hydrogen(int atom) {
        return from.lengths().atomicNumber(atom) == 1;
    }

    private static double[][] inverseDistances(BondGraph graph) {
        double[][] inverse = new double[graph.size()][graph.size()];
        for (int i = 0; i < inverse.length; i++) {
            for (int j = 0; j < inverse.length; j++) {
                inverse[i][j] = i == j ? 0 : 1 / graph.distance(i, j);
            }
        }
        return inverse;
    }

    /** What a pair costs whatever the rest of the map is: the hydrogens that it gains or loses, and its surroundings. */
    private double[][] atomCosts() {
        double[][] costs = new double[kinds.length][kinds.length];
        int[] before = hydrogens(from);
        int[] after = hydrogens(to);
        for (int depth = 1; depth <= DEPTH; depth++) {
            long[] fromHashes = from.surroundings(kinds, depth);
            long[] toHashes = to.surroundings(kinds, depth);
            for (int i = 0; i < kinds.length; i++) {
                for (int j = 0; j < kinds.length && !hydrogen(i); j++) {
                    costs[i][j] += (depth == 1 ? Math.abs(before[i] - after[j]) : 0)
                            + (fromHashes[i] == toHashes[j] ? 0 : SURROUNDINGS);
                }
            }
        }
        return costs;
    }

    private int[] hydrogens(BondGraph graph) {
        return IntStream.range(0, kinds.length)
                .map(atom -> (int) Arrays.stream(graph.neighbours(atom))
                        .filter(this::hydrogen)
                        .count())
                .toArray();
    }

    /** Complete maps, each with another skeleton. */
    List<int[]> maps() {
        int width = (int) Math.max(NARROWEST, Math.min(WIDEST, EFFORT / kinds.length / kinds.length));
        int heavy = (int) Arrays.stream(order).filter(atom -> !hydrogen(atom)).count();
        int[] none = new int[kinds.length];
        Arrays.fill(none, -1);
        return search(new Partial(none, none, 0), 0, heavy, width).stream()
                .limit(width / COMPLETED + 1)
                .map(skeleton ->
                        search(skeleton, heavy, order.length, HYDROGEN_WIDTH).get(0).map)
                .toList();
    }

    private List<Partial> search(Partial start, int first, int last, int width) {
        List<Partial> beam = List.of(start);
        Comparator<Extension> byCost = Comparator.comparingDouble(Extension::cost);
        for (int depth = first; depth < last; depth++) {
            int atom = order[depth];
            var kept = new PriorityQueue<>(byCost.reversed());
            for (Partial partial : beam) {
                for (int image = 0; image < kinds.length; image++) {
                    if (partial.inverse[image] >= 0 || kinds[image] != kinds[atom]) {
                        continue;
                    }
                    double cost = partial.cost + atomCosts[atom][image] + bondChanges(partial, atom, image);
                    if (kept.size() < width || cost < kept.element().cost) {
                        kept.add(new Extension(partial, image, cost + DISTANCES * mismatch(partial, depth, image)));
                    }
                    if (kept.size() > width) {
                        kept.remove();
                    }
                }
            }
            beam = kept.stream()
                    .sorted(byCost)
                    .map(extension -> extended(extension, atom))
                    .toList();
        }
        return beam;
    }

    private int bondChanges(Partial partial, int atom, int image) {
        int changes = 0;
        for (int other : from.neighbours(atom)) {
            changes += partial.map[other] >= 0 && !to.bonded(image, partial.map[other]) ? 1 : 0;
        }
        for (int other : to.neighbours(image)) {
            changes += partial.inverse[other] >= 0 && !from.bonded(atom, partial.inverse[other]) ? 1 : 0;
        }
        return changes;
    }

    private double mismatch(Partial partial, int depth, int image) {
        double sum = 0;
        for (int k = 0; k < depth; k++) {
            double difference = fromInverse[order[depth]][order[k]] - toInverse[image][partial.map[order[k]]];
            sum += difference * difference;
        }
        return sum;
    }

    private static Partial extended(Extension extension, int atom) {
        var partial = new Partial(extension.parent.map.clone(), extension.parent.inverse.clone(), extension.cost);
        partial.map[atom] = extension.image;
        partial.inverse[extension.image] = atom;
        return partial;
    }
}
