package dev.saddler.atoms.internal.matching;

import dev.saddler.atoms.internal.bonds.BondGraph;
import dev.saddler.atoms.internal.bonds.StereoElement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Searches for a map of one molecule's atoms onto another's that keeps kinds, bonds and {@link StereoElement}s. It backtracks
 * over atoms with equal surroundings. Among several such maps it prefers the least Σ (r − r′)² over all pairs of atoms.
 */
public final class Isomorphism {
    /** The depth, in bonds, of the surroundings that must agree. */
    private static final int DEPTH = 6;
    /** The partial maps tried, for each atom: before a map is found, and for a better one. */
    private static final int TRIALS = 2000;

    private static final int FURTHER_TRIALS = 100;

    private final BondGraph from;
    private final BondGraph to;
    private final long[] fromHashes;
    private final long[] toHashes;
    private final int[] order;
    private final List<List<StereoElement>> completedAt = new ArrayList<>();
    private final int[] map;
    private final boolean[] used;
    private int @Nullable [] best;
    private double leastMismatch = Double.POSITIVE_INFINITY;
    private int trialsLeft;

    private record Choice(int atom, double mismatch) {}

    private Isomorphism(int[] kinds, BondGraph from, BondGraph to) {
        this.from = from;
        this.to = to;
        fromHashes = from.surroundings(kinds, DEPTH);
        toHashes = to.surroundings(kinds, DEPTH);
        map = new int[kinds.length];
        used = new boolean[kinds.length];
        trialsLeft = TRIALS * kinds.length;
        // Like end atoms on one centre come last. Some order of them always fits, so they cause no backtracking there.
        order = from.molecules(Comparator.comparingInt(atom -> -from.neighbours(atom).length)).stream()
                .flatMapToInt(Arrays::stream)
                .boxed()
                .sorted(Comparator.comparing(this::hasTwin))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] position = Renumbering.inverse(order);
        Arrays.stream(order).forEach(atom -> completedAt.add(new ArrayList<>()));
        for (StereoElement element : StereoElement.of(from)) {
            completedAt
                    .get(Arrays.stream(element.atoms())
                            .map(atom -> position[atom])
                            .max()
                            .orElseThrow())
                    .add(element);
        }
    }

    /** The map from the atoms of {@code from}, whose stereo elements count, to those of {@code to}. Both have these kinds. */
    public static Optional<int[]> find(int[] kinds, BondGraph from, BondGraph to) {
        var search = new Isomorphism(kinds, from, to);
        if (Arrays.stream(search.fromHashes).sum()
                == Arrays.stream(search.toHashes).sum()) {
            search.extend(0, 0);
        }
        return Optional.ofNullable(search.best);
    }

    private boolean hasTwin(int atom) {
        return from.neighbours(atom).length == 1
                && Arrays.stream(from.neighbours(from.neighbours(atom)[0]))
                        .anyMatch(other -> other != atom && fromHashes[other] == fromHashes[atom]);
    }

    private void extend(int depth, double mismatch) {
        if (depth == order.length) {
            trialsLeft = best == null ? FURTHER_TRIALS * order.length : trialsLeft;
            best = map.clone();
            leastMismatch = mismatch;
            return;
        }
        for (Choice choice : choices(depth)) {
            map[order[depth]] = choice.atom;
            if (mismatch + choice.mismatch < leastMismatch
                    && trialsLeft-- > 0
                    && completedAt.get(depth).stream().allMatch(element -> element.keptIn(to.positions(), map))) {
                used[choice.atom] = true;
                extend(depth + 1, mismatch + choice.mismatch);
                used[choice.atom] = false;
            }
        }
    }

    /** The unused atoms whose bonds to those mapped so far are the right ones, best first. */
    private List<Choice> choices(int depth) {
        int atom = order[depth];
        List<Choice> choices = new ArrayList<>();
        for (int image = 0; image < used.length; image++) {
            boolean fits = !used[image] && toHashes[image] == fromHashes[atom];
            double mismatch = 0;
            for (int k = 0; k < depth && fits; k++) {
                double difference = from.distance(atom, order[k]) - to.distance(image, map[order[k]]);
                mismatch += difference * difference;
                fits = from.bonded(atom, order[k]) == to.bonded(image, map[order[k]]);
            }
            if (fits) {
                choices.add(new Choice(image, mismatch));
            }
        }
        choices.sort(Comparator.comparingDouble(Choice::mismatch));
        return choices;
    }
}
