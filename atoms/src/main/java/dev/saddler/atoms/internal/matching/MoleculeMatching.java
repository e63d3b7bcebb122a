package dev.saddler.atoms.internal.matching;

import dev.saddler.atoms.internal.bonds.BondGraph;
import dev.saddler.atoms.internal.bonds.StereoElement;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Ranks the numberings of a product by how short they make the way from the reactant. A numbering costs
 *
 * <pre>bonds made or broken + 2 · stereo elements inverted + 0.5 · |Δx|/Å,</pre>
 *
 * with |Δx| the norm of all displacements after a rigid fit. The numbering that was given has an advantage, since it may stand for
 * a mechanism that the user means.
 */
public final class MoleculeMatching {
    /** A given numbering that changes more bonds is an accident, and stands for no mechanism. */
    public static final int MOST_CHANGES = 6;

    /** The proposals with the fewest changes that are improved and ranked. */
    private static final int CANDIDATES = 16;

    private static final double INVERSION = 2;
    private static final double DISPLACEMENT = 0.5;
    /** It offsets the two further changes of a hydrogen that goes by way of another atom, if that is the shorter way. */
    private static final double GIVEN = 2;

    private final int[] kinds;
    private final BondGraph from;
    private final BondGraph to;
    private final List<StereoElement> elements;
    private final List<int[]> bodies;
    private final boolean bodiesOfEnd;

    /** A numbering, with the bonds that it changes and its cost. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    public record Match(int[] map, int changes, double cost) {}

    /** Both ends list the same {@code kinds}. */
    public MoleculeMatching(int[] kinds, BondGraph from, BondGraph to) {
        this.kinds = kinds;
        this.from = from;
        this.to = to;
        elements = StereoElement.of(from);
        // Where molecules lie far apart, their places say nothing of the mechanism.
        bodiesOfEnd = MoleculePlacement.scattered(to);
        bodies = bodiesOfEnd
                ? to.molecules()
                : MoleculePlacement.scattered(from) ? from.molecules() : List.of(Renumbering.identity(kinds.length));
    }

    /** Distinct numberings, best first. The given one is among them. */
    public List<Match> ranked() {
        List<Match> matches = new ArrayList<>();
        Match given = match(Renumbering.identity(kinds.length));
        matches.add(new Match(given.map, given.changes, given.cost - (given.changes <= MOST_CHANGES ? GIVEN : 0)));
        matches.add(improved(given.map));
        new BeamMatching(kinds, from, to)
                .maps().stream()
                        .sorted(Comparator.comparingInt(map -> from.changes(to, map)))
                        .limit(CANDIDATES)
                        .forEach(map -> matches.add(improved(map)));
        Isomorphism.find(kinds, from, to).ifPresent(map -> matches.add(improved(map)));
        matches.sort(Comparator.comparingDouble(Match::cost));
        Set<String> seen = new HashSet<>();
        matches.removeIf(match -> !seen.add(Arrays.toString(match.map)));
        return matches;
    }

    /** The numberings that differ from {@code map} by two like end atoms on different centres, which trade places. */
    public Stream<Match> exchanges(int[] map) {
        int[] ends = IntStream.range(0, map.length)
                .filter(atom -> from.neighbours(atom).length == 1)
                .toArray();
        return Arrays.stream(ends)
                .boxed()
                .flatMap(a -> Arrays.stream(ends)
                        .filter(b -> a < b && kinds[a] == kinds[b] && from.neighbours(a)[0] != from.neighbours(b)[0])
                        .mapToObj(b -> {
                            int[] swapped = map.clone();
                            swapped[a] = map[b];
                            swapped[b] = map[a];
                            return match(swapped);
                        }));
    }

    /** Exchanges and rotates like end atoms that share a neighbour, in either end, while that lowers the cost. */
    private Match improved(int[] start) {
        Match best = match(start);
        for (Match before = null; !best.equals(before); ) {
            before = best;
            for (int centre = 0; centre < kinds.length; centre++) {
                int[] inverse = Renumbering.inverse(best.map);
                int[] own = endAtoms(from, centre).toArray();
                int[] others = endAtoms(to, centre).map(atom -> inverse[atom]).toArray();
                best = permuted(permuted(best, own), others);
            }
        }
        return best;
    }

    private static IntStream endAtoms(BondGraph graph, int centre) {
        return Arrays.stream(graph.neighbours(centre)).filter(atom -> graph.neighbours(atom).length == 1);
    }

    /** The best of a numbering and those that differ from it by a cycle of two or three like atoms of a group. */
    private Match permuted(Match start, int[] group) {
        Match best = start;
        for (int a : group) {
            for (int b : group) {
                for (int c : group) {
                    if (a < b && a < c && kinds[a] == kinds[b] && kinds[a] == kinds[c]) {
                        int[] map = start.map.clone();
                        map[b] = start.map[c];
                        map[a] = start.map[b];
                        map[c] = start.map[a];
                        Match trial = match(map);
                        best = trial.cost < best.cost - 1e-3 ? trial : best;
                    }
                }
            }
        }
        return best;
    }

    private Match match(int[] map) {
        int changes = from.changes(to, map);
        long inverted =
                elements.stream().filter(element -> element.invertedIn(to, map)).count();
        return new Match(map, changes, changes + INVERSION * inverted + DISPLACEMENT * displacement(map));
    }

    /** |Δx|, in Å. */
    public double displacement(int[] map) {
        int[] inverse = Renumbering.inverse(map);
        double[] first = bodiesOfEnd ? Renumbering.apply(inverse, from.positions()) : from.positions();
        double[] second = bodiesOfEnd ? to.positions() : Renumbering.apply(map, to.positions());
        double sum = 0;
        for (int[] body : bodies) {
            double[] fixed = Renumbering.apply(body, first);
            sum += Math.pow(Vectors.distance(Renumbering.fitted(Renumbering.apply(body, second), fixed), fixed), 2);
        }
        return Math.sqrt(sum);
    }
}
