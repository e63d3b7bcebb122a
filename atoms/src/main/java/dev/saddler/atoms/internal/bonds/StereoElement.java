package dev.saddler.atoms.internal.bonds;

import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A part of a molecule's shape that turning about single bonds cannot change. It needs no priority rules: its atoms are
 * compared under a map, so a centre with two like groups is matched by the map that swaps them.
 *
 * @param atoms those that {@link Kind} names
 * @param sign that of its measure in the molecule where it was found
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record StereoElement(Kind kind, int[] atoms, double sign) {
    /** A bond with r/rₑ below this is double. Aromatic, allyl and amide bonds lie just above it. */
    private static final double DOUBLE = 0.9;
    /** An element exists where its measure exceeds the first, and is kept where it exceeds the second. */
    private static final double PRESENT = 0.7;

    private static final double KEPT = 0.45;
    /** Three-coordinate atoms up to this atomic number invert freely, as nitrogen does. */
    private static final int NEON = 10;

    /** Each kind has a measure that is about ±1 for its ideal shapes, in terms of the unit vectors u along its bonds. */
    public enum Kind {
        /** A centre and its four neighbours: (u₂ − u₁)·(u₃ − u₁)×(u₄ − u₁)/3. */
        TETRAHEDRON,
        /** A centre and its three neighbours: u₁·u₂×u₃/0.77. */
        PYRAMID,
        /** The chain a−b=c−d: the cosine of its dihedral, times the sines of its two angles, over 0.75. */
        DOUBLE_BOND,
        /** A centre with four or more neighbours, and two of them that lie opposite each other: −2u₁·u₂ − 1, or 0 if negative. */
        TRANS_PAIR
    }

    /** The elements of a molecule. */
    public static List<StereoElement> of(BondGraph graph) {
        List<StereoElement> found = new ArrayList<>();
        for (int atom = 0; atom < graph.size(); atom++) {
            int[] near = graph.neighbours(atom);
            boolean heavy = graph.lengths().atomicNumber(atom) > NEON;
            if (near.length == 4) {
                add(found, graph, Kind.TETRAHEDRON, atom, near[0], near[1], near[2], near[3]);
            } else if (near.length == 3 && heavy) {
                add(found, graph, Kind.PYRAMID, atom, near[0], near[1], near[2]);
            }
            for (int first : near) {
                for (int second : near) {
                    if (heavy && near.length >= 4 && first < second) {
                        add(found, graph, Kind.TRANS_PAIR, atom, first, second);
                    }
                }
                if (atom < first && isDouble(graph, atom, first)) {
                    add(
                            found,
                            graph,
                            Kind.DOUBLE_BOND,
                            substituent(graph, atom, first),
                            atom,
                            first,
                            substituent(graph, first, atom));
                }
            }
        }
        return found;
    }

    private static boolean isDouble(BondGraph graph, int i, int j) {
        return IntStream.of(i, j).map(atom -> graph.neighbours(atom).length).allMatch(count -> count == 2 || count == 3)
                && IntStream.of(i, j)
                        .allMatch(atom ->
                                List.of(6, 7, 15).contains(graph.lengths().atomicNumber(atom)))
                && graph.lengths().stretch(graph.positions(), i, j) < DOUBLE;
    }

    private static int substituent(BondGraph graph, int atom, int partner) {
        return graph.neighbours(atom)[graph.neighbours(atom)[0] == partner ? 1 : 0];
    }

    private static void add(List<StereoElement> found, BondGraph graph, Kind kind, int... atoms) {
        double measure = measure(kind, atoms, graph.positions());
        if (Math.abs(measure) > PRESENT) {
            found.add(new StereoElement(kind, atoms, Math.signum(measure)));
        }
    }

    /** Whether positions {@code x}, whose atom {@code map[i]} stands for atom i, clearly have this shape. */
    public boolean keptIn(double[] x, int[] map) {
        return agreement(x, map) > KEPT;
    }

    /** Whether they clearly have the opposite shape, on the same bonds. */
    public boolean invertedIn(BondGraph other, int[] map) {
        for (int k = 1; k < atoms.length; k++) {
            if (!other.bonded(map[atoms[kind == Kind.DOUBLE_BOND ? k - 1 : 0]], map[atoms[k]])) {
                return false;
            }
        }
        boolean free = kind == Kind.DOUBLE_BOND && !isDouble(other, map[atoms[1]], map[atoms[2]]);
        return !free && agreement(other.positions(), map) < -KEPT;
    }

    private double agreement(double[] x, int[] map) {
        int[] images = new int[atoms.length];
        Arrays.setAll(images, k -> map[atoms[k]]);
        return sign * measure(kind, images, x);
    }

    private static double measure(Kind kind, int[] atoms, double[] x) {
        double[][] u = new double[atoms.length - 1][];
        Arrays.setAll(
                u, k -> Vectors.normalize(Vectors3.between(x, atoms[kind == Kind.DOUBLE_BOND ? k : 0], atoms[k + 1])));
        return switch (kind) {
            case TETRAHEDRON ->
                Vectors.dot(
                                Vectors.sum(u[1], -1, u[0]),
                                Vectors3.cross(Vectors.sum(u[2], -1, u[0]), Vectors.sum(u[3], -1, u[0])))
                        / 3;
            case PYRAMID -> Vectors.dot(u[0], Vectors3.cross(u[1], u[2])) / 0.77;
            case DOUBLE_BOND -> Vectors.dot(Vectors3.cross(u[0], u[1]), Vectors3.cross(u[1], u[2])) / 0.75;
            case TRANS_PAIR -> Math.max(0, -2 * Vectors.dot(u[0], u[1]) - 1);
        };
    }
}
