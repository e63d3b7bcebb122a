package dev.saddler.atoms.internal.bonds;

import dev.saddler.atoms.internal.geometry.Vectors3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Atoms at given positions, with the pairs that are bonded there. */
public final class BondGraph {
    /** Two atoms are bonded if r/rₑ is below this. Single bonds lie near 1, and second neighbours in a ring of four near 1.4. */
    public static final double BONDED = 1.28;

    private final BondLengths lengths;
    private final double[] x;
    private final int[][] neighbours;

    public BondGraph(BondLengths lengths, double[] x) {
        this.lengths = lengths;
        this.x = x;
        neighbours = new int[lengths.size()][];
        Arrays.setAll(
                neighbours,
                i -> IntStream.range(0, lengths.size())
                        .filter(j -> j != i && lengths.stretch(x, i, j) < BONDED)
                        .toArray());
    }

    public BondLengths lengths() {
        return lengths;
    }

    /** The positions, which callers leave unchanged. */
    public double[] positions() {
        return x;
    }

    public int size() {
        return neighbours.length;
    }

    /** The atoms bonded to one, ascending. Callers leave the array unchanged. */
    public int[] neighbours(int atom) {
        return neighbours[atom];
    }

    public boolean bonded(int i, int j) {
        return Arrays.binarySearch(neighbours[i], j) >= 0;
    }

    public double distance(int i, int j) {
        return Math.sqrt(Vectors3.squaredDistance(x, i, j));
    }

    /** The pairs that are bonded here and not in {@code other}, each with its lower atom first. */
    public List<int[]> bondsMissingFrom(BondGraph other) {
        List<int[]> missing = new ArrayList<>();
        for (int i = 0; i < size(); i++) {
            for (int j : neighbours[i]) {
                if (i < j && !other.bonded(i, j)) {
                    missing.add(new int[] {i, j});
                }
            }
        }
        return missing;
    }

    /** The number of bonds that are made or broken on the way to {@code other}, whose atom {@code map[i]} is atom i here. */
    public int changes(BondGraph other, int[] map) {
        int twice = 0;
        for (int i = 0; i < size(); i++) {
            twice += neighbours[i].length + other.neighbours[map[i]].length;
            for (int j : neighbours[i]) {
                twice -= other.bonded(map[i], map[j]) ? 2 : 0;
            }
        }
        return twice / 2;
    }

    /** The connected molecules, largest first. Each lists its atoms breadth-first from the one that {@code first} ranks lowest. */
    public List<int[]> molecules(Comparator<Integer> first) {
        List<int[]> molecules = new ArrayList<>();
        boolean[] seen = new boolean[size()];
        for (int root : IntStream.range(0, size()).boxed().sorted(first).toList()) {
            List<Integer> queue = new ArrayList<>(seen[root] ? List.of() : List.of(root));
            seen[root] = true;
            for (int next = 0; next < queue.size(); next++) {
                for (int atom : neighbours[queue.get(next)]) {
                    if (!seen[atom]) {
                        seen[atom] = queue.add(atom);
                    }
                }
            }
            if (!queue.isEmpty()) {
                molecules.add(queue.stream().mapToInt(Integer::intValue).toArray());
            }
        }
        molecules.sort(Comparator.comparingInt(molecule -> -molecule.length));
        return molecules;
    }

    public List<int[]> molecules() {
        return molecules(Comparator.naturalOrder());
    }

    /**
     * A hash of each atom's surroundings out to so many bonds, from its kind and its neighbours' hashes in turn: the
     * refinement of Weisfeiler and Leman, or Morgan, J. Chem. Doc. 5, 107 (1965).
     */
    public long[] surroundings(int[] kinds, int depth) {
        long[] hashes = Arrays.stream(kinds).asLongStream().toArray();
        for (int round = 0; round < depth; round++) {
            long[] mixed = Arrays.stream(hashes)
                    .map(hash -> new SplittableRandom(hash).nextLong())
                    .toArray();
            for (int atom = 0; atom < hashes.length; atom++) {
                hashes[atom] = 31 * mixed[atom];
                for (int other : neighbours[atom]) {
                    hashes[atom] += mixed[other];
                }
            }
        }
        return hashes;
    }
}
