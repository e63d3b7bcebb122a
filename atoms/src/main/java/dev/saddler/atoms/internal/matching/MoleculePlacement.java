package dev.saddler.atoms.internal.matching;

import dev.saddler.atoms.internal.bonds.BondGraph;
import dev.saddler.atoms.internal.geometry.Isometry;
import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Puts the separate molecules of one end in contact, facing each other as the other end needs. They move as rigid bodies to a
 * minimum of
 *
 * <pre>Σ (r − rₑ − 1.3 Å)² + Σ min(0, r − rₑ − 1.7 Å)² + 0.01 Σ |x − x′|²,</pre>
 *
 * over the pairs between molecules that the other end bonds, over all other such pairs, and over the atoms, whose positions in
 * the other end are x′. The last term chooses the face of attack, and keeps a molecule nearby that takes no part.
 */
public final class MoleculePlacement {
    /** In Å beyond rₑ: the distance of atoms that are to bond, van der Waals contact, and the gap between molecules that lie apart. */
    private static final double APPROACH = 1.3;

    private static final double CONTACT = 1.7;
    private static final double APART = 3;
    private static final double TEMPLATE = 0.01;
    /** The starts, of which all but the first are turned at random, and the steps of steepest descent from each. */
    private static final int STARTS = 8;

    private static final int STEPS = 120;
    /** A step is this multiple of the force on a molecule, and moves no atom further than LONGEST Å. */
    private static final double MOBILITY = 0.08;

    private static final double LONGEST = 0.3;

    private final BondGraph own;
    private final BondGraph other;
    private final List<int[]> molecules;
    private final double[] template;

    private MoleculePlacement(BondGraph own, BondGraph other) {
        this.own = own;
        this.other = other;
        molecules = own.molecules();
        template = other.positions().clone();
        if (scattered(other)) {
            other.molecules()
                    .forEach(atoms -> put(atoms, Vectors3.centred(Renumbering.apply(atoms, template)), template));
        }
    }

    /** Whether some molecules are out of contact with the rest. */
    public static boolean scattered(BondGraph graph) {
        boolean[] seen = new boolean[graph.size()];
        List<Integer> queue = new ArrayList<>(List.of(0));
        seen[0] = true;
        for (int next = 0; next < queue.size(); next++) {
            for (int atom = 0, from = queue.get(next); atom < seen.length; atom++) {
                if (!seen[atom] && graph.distance(from, atom) < graph.lengths().between(from, atom) + APART) {
                    seen[atom] = queue.add(atom);
                }
            }
        }
        return queue.size() < seen.length;
    }

    /** New positions of the molecules of {@code own}, of which the largest stays where it is. Both ends have one numbering. */
    public static double[] facing(BondGraph own, BondGraph other) {
        var placement = new MoleculePlacement(own, other);
        if (placement.molecules.size() == 1) {
            return own.positions();
        }
        var random = new SplittableRandom(0);
        double[] best = IntStream.range(0, STARTS)
                .mapToObj(start -> placement.relax(placement.start(start == 0 ? 0 : 2, random)))
                .min(Comparator.comparingDouble(x -> placement.objective(x, new double[x.length])))
                .orElseThrow();
        int[] largest = placement.molecules.get(0);
        return Isometry.bestFit(
                        Renumbering.apply(largest, best), Renumbering.apply(largest, own.positions()), atom -> 1)
                .apply(best);
    }

    /** Each molecule fitted to its atoms in the other end, after these have been displaced by {@code spread} Å. */
    private double[] start(double spread, SplittableRandom random) {
        return fitted(Vectors.sum(template, spread + 0.05, Vectors.normal(template.length, random)));
    }

    private double[] fitted(double[] target) {
        double[] x = new double[target.length];
        for (int[] atoms : molecules) {
            put(
                    atoms,
                    Renumbering.fitted(Renumbering.apply(atoms, own.positions()), Renumbering.apply(atoms, target)),
                    x);
        }
        return x;
    }

    private static void put(int[] atoms, double[] positions, double[] all) {
        for (int k = 0; k < atoms.length; k++) {
            System.arraycopy(positions, 3 * k, all, 3 * atoms[k], 3);
        }
    }

    private double[] relax(double[] start) {
        double[] x = start;
        for (int step = 0; step < STEPS; step++) {
            double[] gradient = new double[x.length];
            objective(x, gradient);
            for (int[] atoms : molecules) {
                // The rigid fit shares a force among all atoms of a molecule.
                double[] move = Vectors.scale(Renumbering.apply(atoms, gradient), MOBILITY * atoms.length);
                put(atoms, Vectors.scale(move, Math.min(1, LONGEST * atoms.length / Vectors3.maxNorm(move))), gradient);
            }
            double[] move = Vectors.sum(fitted(Vectors.sum(x, -1, gradient)), -1, x);
            x = fitted(Vectors.sum(
                    x, Math.min(1, LONGEST * (1 - (double) step / STEPS) / Vectors3.maxNorm(move)), move));
        }
        return x;
    }

    private double objective(double[] x, double[] gradient) {
        double[] offset = Vectors.sum(x, -1, template);
        double sum = TEMPLATE * Vectors.dot(offset, offset);
        Vectors.add(gradient, 2 * TEMPLATE, offset);
        for (int first = 0; first < molecules.size(); first++) {
            for (int second = 0; second < first; second++) {
                for (int i : molecules.get(first)) {
                    for (int j : molecules.get(second)) {
                        sum += pairTerm(x, i, j, gradient);
                    }
                }
            }
        }
        return sum;
    }

    private double pairTerm(double[] x, int i, int j, double[] gradient) {
        double r = Math.sqrt(Vectors3.squaredDistance(x, i, j));
        double gap = r - own.lengths().between(i, j);
        double deviation = other.bonded(i, j) ? gap - APPROACH : Math.min(0, gap - CONTACT);
        for (int c = 0; c < 3 && deviation != 0 && r > 0; c++) {
            double slope = 2 * deviation * (x[3 * i + c] - x[3 * j + c]) / r;
            gradient[3 * i + c] += slope;
            gradient[3 * j + c] -= slope;
        }
        return deviation * deviation;
    }
}
