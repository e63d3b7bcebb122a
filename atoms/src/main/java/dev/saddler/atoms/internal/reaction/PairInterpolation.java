package dev.saddler.atoms.internal.reaction;

import dev.saddler.Interpolation;
import dev.saddler.Problem;
import dev.saddler.atoms.internal.geometry.FreeCoordinates;
import dev.saddler.atoms.internal.geometry.Lattice;
import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.path.StringMethod;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * An initial path on which atoms avoid each other, at no cost in calls of the energy. Image t, from 0 to 1, has the
 * objective
 *
 * <pre>S = Σ (d − d̄)²/d⁴,   d̄ = (1 − t) d₀ + t d₁,</pre>
 *
 * over the pair distances d, where d₀ and d₁ are those at the two ends.
 *
 * <p>After the image-dependent pair potential of Smidstrup, Pedersen, Stokbro and Jónsson, J. Chem. Phys. 140, 214106
 * (2014). Here the path is relaxed by the string method, and only nearby pairs with a moving atom count.
 */
public record PairInterpolation(FreeCoordinates free, Lattice lattice, double bondLength) implements Interpolation {
    /** The iterations of the string method. The path is only a starting guess, and need not converge. */
    private static final int SWEEPS = 60;
    /** In bond lengths: a pair counts only if it can come this close along the straight path. */
    private static final double RANGE = 2;

    /** In bond lengths: a pair counts only if one of its atoms moves further than this. */
    private static final double MIN_TRAVEL = 0.05;
    /**
     * The random displacement of each atom at mid-path, as a fraction of its travel. It breaks the symmetry of two
     * atoms that would meet head-on.
     */
    private static final double PERTURBATION = 0.03;

    /**
     * The straight line is kept if no pair comes closer on it than this share of a bond, or of its distance at an end. An atom
     * that hops into a vacancy passes its neighbours at 0.87 bonds, and S would drive it around them.
     */
    private static final double CLEARANCE = 0.8;

    /** Two atoms, the lattice shift to their minimum image at mid-path, and their distances d₀ and d₁. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Pair(int first, int second, double[] image, double before, double after) {}

    @Override
    public List<double[]> between(double[] from, double[] to, int count, long seed) {
        double[] first = free.positions(from);
        double[] last = free.positions(to);
        double[] perturbation = Vectors.normal(first.length, new SplittableRandom(seed));
        double[] displacement = Vectors.sum(last, -1, first);
        double[] travel = new double[first.length / 3];
        Arrays.setAll(travel, atom -> Math.sqrt(Vectors3.dot(displacement, 3 * atom, displacement, 3 * atom)));
        Arrays.setAll(perturbation, i -> PERTURBATION * travel[i / 3] * perturbation[i]);
        List<Pair> pairs = pairs(first, last, travel);
        List<double[]> points = new ArrayList<>();
        List<Evaluator> evaluators = new ArrayList<>();
        for (int i = 0; i <= count + 1; i++) {
            double t = i / (count + 1.0);
            points.add(free.gather(Vectors.sum(Vectors.sum(first, t, displacement), 4 * t * (1 - t), perturbation)));
            evaluators.add(
                    new Evaluator(Problem.of((x, gradient) -> objective(pairs, t, x, gradient)), Long.MAX_VALUE));
        }
        if (pairs.stream().allMatch(pair -> clears(pair, first, last))) {
            return points.subList(1, count + 1);
        }
        var string = new StringMethod(points, 0, 0, evaluators::get);
        string.relax(SWEEPS);
        return string.images();
    }

    private boolean clears(Pair pair, double[] first, double[] last) {
        double[] before = Vectors.sum(Vectors3.between(first, pair.first, pair.second), 1, pair.image);
        double[] change =
                Vectors.sum(Vectors.sum(Vectors3.between(last, pair.first, pair.second), 1, pair.image), -1, before);
        double closest = Math.max(
                0, Math.min(1, -Vectors.dot(before, change) / (Vectors.dot(change, change) + Double.MIN_NORMAL)));
        return Vectors.norm(Vectors.sum(before, closest, change))
                > CLEARANCE * Math.min(bondLength, Math.min(pair.before, pair.after));
    }

    private List<Pair> pairs(double[] first, double[] last, double[] travel) {
        List<Pair> pairs = new ArrayList<>();
        double minTravel = MIN_TRAVEL * bondLength;
        for (int i = 0; i < travel.length; i++) {
            for (int j = 0; j < travel.length && travel[i] > minTravel; j++) {
                if (j > i || travel[j] <= minTravel) {
                    pair(i, j, Vectors3.between(first, i, j), Vectors3.between(last, i, j))
                            .ifPresent(pairs::add);
                }
            }
        }
        return pairs;
    }

    private Optional<Pair> pair(int i, int j, double[] before, double[] after) {
        double[] change = Vectors.sum(after, -1, before);
        double[] middle = Vectors.sum(before, 0.5, change);
        double[] nearest = middle.clone();
        lattice.minimumImage(nearest, 0);
        if (Vectors.norm(nearest) - Vectors.norm(change) / 2 > RANGE * bondLength) {
            return Optional.empty();
        }
        double[] image = Vectors.sum(nearest, -1, middle);
        return Optional.of(new Pair(
                i, j, image, Vectors.norm(Vectors.sum(before, 1, image)), Vectors.norm(Vectors.sum(after, 1, image))));
    }

    /** Returns S for image t, and overwrites {@code gradient} with its derivatives by the free coordinates. */
    private double objective(List<Pair> pairs, double t, double[] point, double[] gradient) {
        double[] x = free.positions(point);
        double[] all = new double[x.length];
        double[] offset = new double[3];
        double sum = 0;
        for (Pair pair : pairs) {
            for (int c = 0; c < 3; c++) {
                offset[c] = x[3 * pair.second + c] - x[3 * pair.first + c] + pair.image[c];
            }
            double square = Vectors3.dot(offset, 0, offset, 0);
            double distance = Math.sqrt(square);
            double deviation = distance - pair.before - t * (pair.after - pair.before);
            double weight = 1 / (square * square);
            sum += weight * deviation * deviation;
            double slope = 2 * weight * deviation * (1 - 2 * deviation / distance) / distance;
            for (int c = 0; c < 3; c++) {
                all[3 * pair.second + c] += slope * offset[c];
                all[3 * pair.first + c] -= slope * offset[c];
            }
        }
        free.gather(all, gradient);
        return sum;
    }
}
