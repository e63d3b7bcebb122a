package dev.saddler.atoms.internal.reaction;

import dev.saddler.Interpolation;
import dev.saddler.atoms.internal.bonds.BondLengths;
import dev.saddler.atoms.internal.matching.Renumbering;
import dev.saddler.internal.algebra.Lbfgs;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A first path for free molecules, on which bonds break and form without atoms passing through each other. It is a shortest line
 * in the {@link ScaledDistances} q, and costs no call of the energy. The images x₁ … xₙ minimise
 *
 * <pre>Σ |q(xₖ) − q(mₖ)|² + |q(mₖ) − q(xₖ₊₁)|²,   mₖ = (xₖ + xₖ₊₁)/2,</pre>
 *
 * which also spaces them evenly. The midpoints keep the path continuous in Cartesian coordinates.
 *
 * <p>After Zhu, Thompson and Martínez, J. Chem. Phys. 150, 164103 (2019). Here the path is refined by bisection, and
 * minimised by L-BFGS at each level.
 */
public record GeodesicInterpolation(BondLengths lengths) implements Interpolation {
    /** The bisections, which give 15 images, and the iterations at each level. */
    private static final int LEVELS = 4;

    private static final int ITERATIONS = 100;
    /** Where the first midpoint starts, as shares of the straight way. The one with the shortest path is kept. */
    private static final List<Double> STARTS = List.of(0.5, 0.5, 0.0, 1.0, 0.25, 0.75);
    /** In Å: the random displacement of these starts, which breaks symmetry, and the longest step of a coordinate. */
    private static final double JITTER = 0.05;

    private static final double LONGEST = 0.2;
    /** The weight, in Å⁻², of the distance from a midpoint's start. It fixes the motions that hardly change q. */
    private static final double TETHER = 1e-4;

    private static final double TOLERANCE = 1e-6;

    @Override
    public List<double[]> between(double[] from, double[] to, int count, long seed) {
        var random = new SplittableRandom(seed);
        var distances = new ScaledDistances(lengths, List.of(from, middle(from, to), to));
        List<double[]> path = STARTS.stream()
                .map(share -> Vectors.sum(along(from, to, share), JITTER, Vectors.normal(from.length, random)))
                .map(start -> bisected(distances, List.of(from, midpoint(distances, from, to, start), to)))
                .min(Comparator.comparingDouble(images -> tension(distances, images, new double[3 * from.length])))
                .orElseThrow();
        for (int level = 3; level <= LEVELS; level++) {
            path = bisected(new ScaledDistances(lengths, path), path);
            path = shortened(new ScaledDistances(lengths, path), path);
        }
        List<double[]> images = new ArrayList<>();
        for (int k = 1; k <= count; k++) {
            double place = k * (path.size() - 1.0) / (count + 1);
            images.add(along(path.get((int) place), path.get((int) place + 1), place % 1));
        }
        return images;
    }

    private static double[] along(double[] from, double[] to, double share) {
        return Vectors.sum(from, share, Vectors.sum(to, -1, from));
    }

    private static double[] middle(double[] from, double[] to) {
        return along(from, to, 0.5);
    }

    private static List<double[]> bisected(ScaledDistances distances, List<double[]> path) {
        List<double[]> finer = new ArrayList<>(List.of(path.get(0)));
        for (int k = 1; k < path.size(); k++) {
            finer.add(midpoint(distances, path.get(k - 1), path.get(k), middle(path.get(k - 1), path.get(k))));
            finer.add(path.get(k));
        }
        return finer;
    }

    /** The geometry near {@code start} whose q are nearest to the mean of those of two others. */
    private static double[] midpoint(ScaledDistances distances, double[] from, double[] to, double[] start) {
        double[] goal = middle(distances.at(from).q(), distances.at(to).q());
        double[] fit = Lbfgs.minimise(
                (x, gradient) -> {
                    ScaledDistances.Values values = distances.at(x);
                    double[] miss = Vectors.sum(values.q(), -1, goal);
                    double[] offset = Vectors.sum(x, -1, start);
                    Vectors.copy(Vectors.sum(distances.gradient(values, miss), TETHER, offset), gradient);
                    return (Vectors.dot(miss, miss) + TETHER * Vectors.dot(offset, offset)) / 2;
                },
                start,
                ITERATIONS,
                LONGEST,
                TOLERANCE);
        return Renumbering.fitted(fit, middle(from, to));
    }

    private static List<double[]> shortened(ScaledDistances distances, List<double[]> path) {
        double[] inner = path.subList(1, path.size() - 1).stream()
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return withInner(
                path,
                Lbfgs.minimise(
                        (x, gradient) -> tension(distances, withInner(path, x), gradient),
                        inner,
                        ITERATIONS,
                        LONGEST,
                        TOLERANCE));
    }

    private static List<double[]> withInner(List<double[]> path, double[] inner) {
        List<double[]> changed = new ArrayList<>(path);
        for (int k = 1, size = path.get(0).length; k < path.size() - 1; k++) {
            changed.set(k, Arrays.copyOfRange(inner, (k - 1) * size, k * size));
        }
        return changed;
    }

    /** Half the sum of the class comment. {@code gradient} gets its derivatives by the inner images, one after another. */
    static double tension(ScaledDistances distances, List<double[]> path, double[] gradient) {
        int size = path.get(0).length;
        int last = 2 * path.size() - 2;
        Arrays.fill(gradient, 0);
        ScaledDistances.Values here = distances.at(middle(path.get(0), path.get(1)));
        double[] behind = Vectors.sum(here.q(), -1, distances.at(path.get(0)).q());
        double sum = Vectors.dot(behind, behind);
        // Even stations are images, and odd ones the midpoints, which pull on both of their images.
        for (int station = 1; station < last; station++) {
            ScaledDistances.Values next =
                    distances.at(middle(path.get((station + 1) / 2), path.get((station + 2) / 2)));
            double[] ahead = Vectors.sum(next.q(), -1, here.q());
            double[] pull = distances.gradient(here, Vectors.sum(behind, -1, ahead));
            for (int image : new int[] {station / 2, (station + 1) / 2}) {
                for (int i = 0; i < size && image > 0 && image < path.size() - 1; i++) {
                    gradient[(image - 1) * size + i] += pull[i] / 2;
                }
            }
            sum += Vectors.dot(ahead, ahead);
            here = next;
            behind = ahead;
        }
        return sum / 2;
    }
}
