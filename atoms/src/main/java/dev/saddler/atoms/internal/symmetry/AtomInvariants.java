package dev.saddler.atoms.internal.symmetry;

import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.geometry.Lattice;
import dev.saddler.atoms.internal.geometry.NeighbourList;
import dev.saddler.atoms.internal.geometry.PairBatch;
import dev.saddler.atoms.internal.geometry.Vectors3;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A structure with one symmetry-invariant number for each atom. Atoms with different numbers cannot be images of each
 * other, which rejects most pairings, and most different structures, at little cost.
 */
final class AtomInvariants {
    /** The 3N positions; for a cluster, relative to the centroid. */
    final double[] x;
    /** Atoms of equal kind may be permuted: they have the same label and the same frozen coordinates. */
    final int[] kinds;
    /**
     * In a cluster, the distance from the centroid. In a cell, Σ (range − r)/12 over the neighbours within the range.
     */
    final double[] values;

    AtomInvariants(Structure structure, Lattice lattice, double range, Map<String, Integer> labels) {
        x = lattice.rank() == 0 ? Vectors3.centred(structure.positions()) : structure.positions();
        boolean[] free = structure.free();
        kinds = new int[structure.size()];
        for (int atom = 0; atom < kinds.length; atom++) {
            int label = labels.computeIfAbsent(structure.symbol(atom), symbol -> labels.size());
            kinds[atom] =
                    8 * label + (free[3 * atom] ? 4 : 0) + (free[3 * atom + 1] ? 2 : 0) + (free[3 * atom + 2] ? 1 : 0);
        }
        values = new double[kinds.length];
        if (lattice.rank() == 0) {
            Arrays.setAll(values, atom -> Math.sqrt(Vectors3.dot(x, 3 * atom, x, 3 * atom)));
        } else {
            sumNeighbourDepths(new NeighbourList(lattice, x, range), range);
        }
    }

    private void sumNeighbourDepths(NeighbourList neighbours, double range) {
        // Dividing by the close-packed coordination number makes an invariant change about as much as a position.
        double weight = 1.0 / 12;
        var batch = new PairBatch();
        for (int atom = 0; atom < values.length; atom++) {
            batch.gather(neighbours, atom, range);
            for (int n = 0; n < batch.count; n++) {
                double depth = weight * (range - Math.sqrt(batch.squares[n]));
                values[atom] += depth;
                values[batch.atom(n)] += depth;
            }
        }
    }

    double[] position(int atom) {
        return Arrays.copyOfRange(x, 3 * atom, 3 * atom + 3);
    }

    /** Whether the sorted invariants of the two structures agree within the tolerance. */
    boolean matchesSorted(AtomInvariants other, double pairingTolerance) {
        double[] own = sortedValues();
        double[] others = other.sortedValues();
        return IntStream.range(0, own.length).allMatch(i -> Math.abs(own[i] - others[i]) <= pairingTolerance);
    }

    /**
     * The atoms by descending distance of their invariant from the median. A wrong motion fails soonest on the first.
     */
    int[] outliersFirst() {
        double median = sortedValues()[values.length / 2];
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(atom -> -Math.abs(values[atom] - median)))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private double[] sortedValues() {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted;
    }
}
