package dev.saddler.atoms.internal.defects;

import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.geometry.Lattice;
import dev.saddler.atoms.internal.geometry.NeighbourList;
import dev.saddler.atoms.internal.geometry.PairBatch;
import dev.saddler.atoms.internal.geometry.Spacing;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;

/** The nearest neighbours of each atom of one structure. Immutable. */
public final class Contacts {
    /** In contact distances. It takes in the second shell of a bcc crystal, and not that of an fcc one. */
    private static final double RANGE = 1.27;

    private final Structure structure;
    private final Lattice lattice;
    private final double[] x;
    private final boolean[] free;
    private final double bondLength;
    private final int[][] neighbours;

    public Contacts(Structure structure) {
        this.structure = structure;
        lattice = new Lattice(structure);
        x = structure.positions();
        free = structure.free();
        var spacing = new Spacing(structure, lattice);
        bondLength = spacing.typical();
        double range = RANGE * spacing.longestContact();
        var list = new NeighbourList(lattice, x, range);
        var batch = new PairBatch();
        IntStream.Builder[] found = new IntStream.Builder[structure.size()];
        Arrays.setAll(found, atom -> IntStream.builder());
        for (int i = 0; i < found.length; i++) {
            batch.gather(list, i, range);
            for (int n = 0; n < batch.count; n++) {
                if (Math.sqrt(batch.squares[n]) < RANGE * spacing.contact(i, batch.atom(n))) {
                    found[i].add(batch.atom(n));
                    found[batch.atom(n)].add(i);
                }
            }
        }
        neighbours = Arrays.stream(found)
                .map(atoms -> atoms.build().sorted().toArray())
                .toArray(int[][]::new);
    }

    public Structure structure() {
        return structure;
    }

    double bondLength() {
        return bondLength;
    }

    /** An atom of a short cell may be listed once for each of its images. */
    IntStream of(int atom) {
        return Arrays.stream(neighbours[atom]);
    }

    int coordination(int atom) {
        return neighbours[atom].length;
    }

    public boolean moves(int atom) {
        return free[3 * atom] || free[3 * atom + 1] || free[3 * atom + 2];
    }

    /** The vector from one atom to the nearest image of another. */
    double[] between(int from, int to) {
        double[] vector = {x[3 * to] - x[3 * from], x[3 * to + 1] - x[3 * from + 1], x[3 * to + 2] - x[3 * from + 2]};
        lattice.minimumImage(vector, 0);
        return vector;
    }

    /** For each atom, the fewest contacts that lead to it from one of these; the largest {@code int} if none do. */
    int[] stepsFrom(int[] atoms) {
        int[] steps = new int[neighbours.length];
        Arrays.fill(steps, Integer.MAX_VALUE);
        Deque<Integer> queue = new ArrayDeque<>();
        for (int atom : atoms) {
            steps[atom] = 0;
            queue.add(atom);
        }
        while (!queue.isEmpty()) {
            int atom = queue.remove();
            for (int next : neighbours[atom]) {
                if (steps[next] == Integer.MAX_VALUE) {
                    steps[next] = steps[atom] + 1;
                    queue.add(next);
                }
            }
        }
        return steps;
    }
}
