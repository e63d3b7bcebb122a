package dev.saddler.atoms.internal.reaction;

import dev.saddler.atoms.internal.geometry.Lattice;
import dev.saddler.atoms.internal.geometry.NeighbourList;
import dev.saddler.atoms.internal.geometry.PairBatch;
import dev.saddler.atoms.internal.geometry.Spacing;
import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The bonds that break between two states of a solid, a surface or a cluster, where bonds may cross the cell's faces. */
public record ChangedContacts(Lattice lattice, Spacing spacing) {
    /** A bond breaks if it passes this multiple of its atoms' contact distance, and grows by this factor at least. */
    private static final double BONDED = 1.25;

    private static final double GROWTH = 1.15;

    /** The pairs that are bonded at the 3N positions {@code before} and not at {@code after}, each with its lower atom first. */
    public List<int[]> broken(double[] before, double[] after) {
        double range = BONDED * spacing.longestContact();
        var neighbours = new NeighbourList(lattice, before, range);
        var batch = new PairBatch();
        Set<List<Integer>> pairs = new HashSet<>();
        for (int i = 0; i < neighbours.atoms; i++) {
            batch.gather(neighbours, i, range);
            for (int n = 0; n < batch.count; n++) {
                int j = batch.atom(n);
                double limit = BONDED * spacing.contact(i, j);
                double length = Math.sqrt(batch.squares[n]);
                double[] later = Vectors3.between(after, i, j);
                lattice.minimumImage(later, 0);
                if (length < limit && Vectors.norm(later) > Math.max(limit, GROWTH * length)) {
                    pairs.add(List.of(Math.min(i, j), Math.max(i, j)));
                }
            }
        }
        return pairs.stream()
                .map(pair -> new int[] {pair.get(0), pair.get(1)})
                .sorted(Arrays::compare)
                .toList();
    }
}
