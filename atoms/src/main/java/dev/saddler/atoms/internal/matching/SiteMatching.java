package dev.saddler.atoms.internal.matching;

import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.geometry.Isometry;
import dev.saddler.atoms.internal.geometry.Lattice;
import dev.saddler.atoms.internal.geometry.NeighbourList;
import dev.saddler.atoms.internal.geometry.PairBatch;
import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Numbers the atoms of an end by the least sum of squared displacements, for solids, surfaces and clusters. Displacements are
 * minimum images. A crystal without frozen atoms may be shifted as a whole, and a free cluster turned.
 *
 * <p>Of the shifts that fit, the shortest is taken. A longer one could carry a defect back to where it started.
 */
public final class SiteMatching {
    /** In bond lengths: an atom this close to a site of the start lies on it. */
    private static final double ON_SITE = 0.25;
    /** In bond lengths: the atoms this close to one that has left its site take part in the assignment too. */
    private static final double AROUND = 1.5;
    /** The given numbering is kept unless another leaves less than this share of its squared displacements. */
    private static final double GAIN = 0.9;
    /** The most atoms in one assignment. With more, the two states have little in common. */
    private static final int MOST_ASSIGNED = 3000;
    /** The shifts that are tried, and the most rotations, with the operations that all rotations may take together. */
    private static final int SHIFTS = 16;

    private static final int ROTATIONS = 300;
    private static final double EFFORT = 5e7;
    /** Rounds of assignment and rigid fit from each rotation. */
    private static final int ROUNDS = 4;

    private final int[] kinds;
    private final double[] from;
    private final double[] to;
    private final boolean[] free;
    private final Lattice lattice;
    private final double bond;

    /** A numbering, and its sum of squared displacements. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Fit(int[] map, double squares) {}

    /** Both ends list the same {@code kinds}. */
    public SiteMatching(int[] kinds, Structure start, double[] end, double bondLength) {
        this.kinds = kinds;
        from = start.positions();
        to = end;
        free = start.free();
        lattice = new Lattice(start);
        bond = bondLength;
    }

    /**
     * The best numbering. If {@code givenCounts}, the given one is kept when it is nearly as good, and also when it is the only
     * difference between the ends and moves few atoms, as an exchange of two atoms does.
     */
    public int[] best(boolean givenCounts) {
        boolean mobile = IntStream.range(0, free.length).allMatch(i -> free[i]);
        boolean turns = mobile && lattice.rank() == 0;
        int[] identity = Renumbering.identity(kinds.length);
        double[] moved = turns ? Renumbering.fitted(to, from) : mobile ? shifted() : to;
        Fit found = turns ? overRotations(moved) : assign(moved);
        double given = squares(identity, moved);
        long displaced = Arrays.stream(identity)
                .filter(atom -> square(atom, moved, atom) > Math.pow(ON_SITE * bond, 2))
                .count();
        boolean exchange = found.squares < Math.pow(ON_SITE * bond, 2) && (turns || 2 * displaced <= kinds.length);
        return givenCounts && (exchange || found.squares >= GAIN * given) ? identity : found.map;
    }

    private double[] offset(int atom, double[] end, int other) {
        double[] offset = new double[3];
        Arrays.setAll(offset, c -> end[3 * other + c] - from[3 * atom + c]);
        lattice.minimumImage(offset, 0);
        return offset;
    }

    private double square(int atom, double[] end, int other) {
        double[] offset = offset(atom, end, other);
        return Vectors3.dot(offset, 0, offset, 0);
    }

    private double squares(int[] map, double[] end) {
        return IntStream.range(0, map.length)
                .mapToDouble(atom -> square(atom, end, map[atom]))
                .sum();
    }

    /** The end as it is, if most atoms lie on sites. Otherwise the shortest shift that puts about as many there as any does. */
    private double[] shifted() {
        if (2 * onSites(to) > kinds.length) {
            return to;
        }
        List<double[]> ends = IntStream.of(0, kinds.length / 2)
                .boxed()
                .flatMap(atom -> IntStream.range(0, kinds.length)
                        .filter(other -> kinds[other] == kinds[atom])
                        .mapToObj(other -> offset(atom, to, other))
                        .sorted(Comparator.comparingDouble(Vectors::norm))
                        .limit(Math.max(SHIFTS, (long) (EFFORT / 100 / kinds.length))))
                .sorted(Comparator.comparingDouble(Vectors::norm))
                .map(shift -> IntStream.range(0, to.length)
                        .mapToDouble(i -> to[i] - shift[i % 3])
                        .toArray())
                .toList();
        long[] counts = ends.stream().mapToLong(this::onSites).toArray();
        long most = Arrays.stream(counts).max().orElseThrow();
        return ends.get(IntStream.range(0, counts.length)
                .filter(k -> counts[k] >= GAIN * most)
                .findFirst()
                .orElseThrow());
    }

    private long onSites(double[] end) {
        return Arrays.stream(sites(end)).filter(other -> other >= 0).count();
    }

    /** For each atom of the start, the like atom of the end that lies on its site, or −1. */
    private int[] sites(double[] end) {
        int atoms = kinds.length;
        int[] map = new int[atoms];
        Arrays.fill(map, -1);
        boolean[] taken = new boolean[atoms];
        double[] both =
                DoubleStream.concat(Arrays.stream(from), Arrays.stream(end)).toArray();
        var neighbours = new NeighbourList(lattice, both, ON_SITE * bond);
        var batch = new PairBatch();
        for (int i = 0; i < 2 * atoms; i++) {
            batch.gather(neighbours, i, ON_SITE * bond);
            for (int n = 0; n < batch.count; n++) {
                int atom = Math.min(i, batch.atom(n));
                int other = Math.max(i, batch.atom(n)) - atoms;
                if (atom < atoms && other >= 0 && kinds[atom] == kinds[other] && map[atom] < 0 && !taken[other]) {
                    map[atom] = other;
                    taken[other] = true;
                }
            }
        }
        return map;
    }

    /** Atoms on their sites keep them, unless they are free and near one that has moved. The others are assigned. */
    private Fit assign(double[] end) {
        int[] map = sites(end);
        int[] vacated =
                IntStream.range(0, map.length).filter(atom -> map[atom] < 0).toArray();
        int[] rows = vacated.length > MOST_ASSIGNED
                ? vacated
                : IntStream.range(0, map.length)
                        .filter(atom -> map[atom] < 0
                                || ((free[3 * atom] || free[3 * atom + 1] || free[3 * atom + 2])
                                        && Arrays.stream(vacated)
                                                .anyMatch(
                                                        site -> square(atom, from, site) < Math.pow(AROUND * bond, 2))))
                        .toArray();
        if (rows.length > MOST_ASSIGNED) {
            return new Fit(Renumbering.identity(map.length), squares(Renumbering.identity(map.length), end));
        }
        Arrays.stream(rows).forEach(atom -> map[atom] = -1);
        boolean[] taken = new boolean[map.length];
        Arrays.stream(map).filter(other -> other >= 0).forEach(other -> taken[other] = true);
        int[] columns =
                IntStream.range(0, map.length).filter(other -> !taken[other]).toArray();
        int[] chosen = Assignment.cheapest(costs(rows, end, columns));
        for (int k = 0; k < rows.length; k++) {
            map[rows[k]] = columns[chosen[k]];
        }
        return new Fit(map, squares(map, end));
    }

    private double[][] costs(int[] rows, double[] end, int[] columns) {
        return Arrays.stream(rows)
                .mapToObj(atom -> Arrays.stream(columns)
                        .mapToDouble(other ->
                                kinds[atom] == kinds[other] ? square(atom, end, other) : Double.POSITIVE_INFINITY)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Alternates assignment and rigid fit, from the given fit and from random orientations. */
    private Fit overRotations(double[] fitted) {
        var random = new SplittableRandom(0);
        int[] all = Renumbering.identity(kinds.length);
        Fit best = assign(fitted);
        for (int trial = 0; trial < Math.min(ROTATIONS, EFFORT / Math.pow(all.length, 3)); trial++) {
            double[] end = trial == 0 ? fitted : randomlyTurned(fitted, random);
            int[] map = all;
            for (int round = 0; round < ROUNDS; round++) {
                map = Assignment.cheapest(costs(all, end, all));
                end = Isometry.bestFit(Renumbering.apply(map, end), from, atom -> 1)
                        .apply(end);
            }
            best = squares(map, end) < GAIN * best.squares ? new Fit(map, squares(map, end)) : best;
        }
        return best;
    }

    private static double[] randomlyTurned(double[] x, SplittableRandom random) {
        double[] centre = Isometry.mean(x, atom -> 1);
        return Isometry.bestFit(Vectors.normal(9, random), Vectors.normal(9, random), atom -> 1)
                .translated(centre, centre)
                .apply(x);
    }
}
