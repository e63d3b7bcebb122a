package dev.saddler.atoms.internal.matching;

import dev.saddler.atoms.internal.geometry.Isometry;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Maps between the atoms of two structures. Entry i of a map is the atom of the second that stands for atom i of the first. */
public final class Renumbering {
    private Renumbering() {}

    public static int[] identity(int atoms) {
        return IntStream.range(0, atoms).toArray();
    }

    public static boolean isIdentity(int[] map) {
        return IntStream.range(0, map.length).allMatch(atom -> map[atom] == atom);
    }

    public static int[] inverse(int[] map) {
        int[] inverse = new int[map.length];
        for (int atom = 0; atom < map.length; atom++) {
            inverse[map[atom]] = atom;
        }
        return inverse;
    }

    /** The positions of the atoms that a map lists, in its order. */
    public static double[] apply(int[] map, double[] x) {
        double[] picked = new double[3 * map.length];
        for (int i = 0; i < picked.length; i++) {
            picked[i] = x[3 * map[i / 3] + i % 3];
        }
        return picked;
    }

    /** The map that pairs the atoms of each kind in the order in which they are listed. */
    public static int[] inOrder(int[] kinds, int[] otherKinds) {
        Map<Integer, Deque<Integer>> waiting = new HashMap<>();
        for (int atom = 0; atom < otherKinds.length; atom++) {
            waiting.computeIfAbsent(otherKinds[atom], kind -> new ArrayDeque<>())
                    .add(atom);
        }
        return Arrays.stream(kinds)
                .map(kind -> Objects.requireNonNull(waiting.get(kind)).remove())
                .toArray();
    }

    /** {@code moving} after the rigid motion that takes it nearest to {@code fixed}. */
    public static double[] fitted(double[] moving, double[] fixed) {
        return Isometry.bestFit(moving, fixed, atom -> 1).apply(moving);
    }
}
