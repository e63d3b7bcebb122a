package dev.saddler.internal.algebra;

import dev.saddler.internal.parallel.ParallelLoops;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Operations on plain arrays. Long ones are shared by the {@link ParallelLoops}. Sums are taken in a fixed order. */
public final class Vectors {
    /** What is left of a vector after orthogonalisation is rounding error below this share of its length. */
    public static final double DEPENDENT = 1e-9;

    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        return a.length <= ParallelLoops.PIECE
                ? dot(a, b, 0, a.length)
                : ParallelLoops.sum(a.length, (from, to) -> dot(a, b, from, to));
    }

    private static double dot(double[] a, double[] b, int from, int to) {
        return ArrayKernels.forLength(a.length).dot(a, b, from, to);
    }

    /** The products of a vector with each of several. A long one is read from memory once for them all. */
    public static double[] dots(double[] vector, List<double[]> others) {
        double[] dots = new double[others.size()];
        if (vector.length <= ParallelLoops.PIECE) {
            for (int j = 0; j < dots.length; j++) {
                dots[j] = dot(vector, others.get(j), 0, vector.length);
            }
            return dots;
        }
        double[] parts = new double[ParallelLoops.pieces(vector.length) * dots.length];
        ParallelLoops.each(vector.length, (from, to) -> {
            for (int j = 0; j < dots.length; j++) {
                parts[from / ParallelLoops.PIECE * dots.length + j] = dot(vector, others.get(j), from, to);
            }
        });
        for (int i = 0; i < parts.length; i++) {
            dots[i % dots.length] += parts[i];
        }
        return dots;
    }

    public static double norm(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    public static double distance(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return Math.sqrt(sum);
    }

    /** target += factor · source, over the length of the source. */
    public static void add(double[] target, double factor, double[] source) {
        if (source.length <= ParallelLoops.PIECE) {
            add(target, factor, source, 0, source.length);
        } else {
            ParallelLoops.each(source.length, (from, to) -> add(target, factor, source, from, to));
        }
    }

    /** target += sign · Σ factorsⱼ sourcesⱼ, with a long target read from memory once. */
    public static void addAll(double[] target, int sign, double[] factors, List<double[]> sources) {
        if (target.length <= ParallelLoops.PIECE) {
            addAll(target, sign, factors, sources, 0, target.length);
        } else {
            ParallelLoops.each(target.length, (from, to) -> addAll(target, sign, factors, sources, from, to));
        }
    }

    private static void addAll(double[] target, int sign, double[] factors, List<double[]> sources, int from, int to) {
        for (int j = 0; j < factors.length; j++) {
            add(target, sign * factors[j], sources.get(j), from, to);
        }
    }

    private static void add(double[] target, double factor, double[] source, int from, int to) {
        ArrayKernels.forLength(source.length).add(target, factor, source, from, to);
    }

    /** Returns a + factor · b as a new array. */
    public static double[] sum(double[] a, double factor, double[] b) {
        double[] sum = a.clone();
        add(sum, factor, b);
        return sum;
    }

    /** Multiplies in place, and returns the same array. */
    public static double[] scale(double[] a, double factor) {
        if (a.length <= ParallelLoops.PIECE) {
            scale(a, factor, 0, a.length);
        } else {
            ParallelLoops.each(a.length, (from, to) -> scale(a, factor, from, to));
        }
        return a;
    }

    private static void scale(double[] a, double factor, int from, int to) {
        for (int i = from; i < to; i++) {
            a[i] *= factor;
        }
    }

    /** Scales to unit length in place, and returns the same array. */
    public static double[] normalize(double[] a) {
        return scale(a, 1 / norm(a));
    }

    public static void copy(double[] source, double[] target) {
        System.arraycopy(source, 0, target, 0, source.length);
    }

    public static boolean finite(double[] a) {
        for (double value : a) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    /** A unit vector with a uniformly random direction. */
    public static double[] random(int dimension, SplittableRandom random) {
        return normalize(normal(dimension, random));
    }

    /** Independent standard normal numbers. */
    public static double[] normal(int dimension, SplittableRandom random) {
        double[] vector = new double[dimension];
        // Marsaglia's polar method, whose numbers, unlike nextGaussian's, are the same on every JDK.
        for (int i = 0; i < dimension; ) {
            double u = 2 * random.nextDouble() - 1;
            double v = 2 * random.nextDouble() - 1;
            double square = u * u + v * v;
            if (square < 1 && square > 0) {
                double factor = Math.sqrt(-2 * Math.log(square) / square);
                vector[i++] = u * factor;
                if (i < dimension) {
                    vector[i++] = v * factor;
                }
            }
        }
        return vector;
    }

    /** Removes from {@code vector} its components along orthonormal {@code directions}. */
    public static void project(double[] vector, List<double[]> directions) {
        if (vector.length > ParallelLoops.PIECE) {
            // One direction at a time is a little more accurate, and would pass through memory twice as often.
            addAll(vector, -1, dots(vector, directions), directions);
            return;
        }
        for (int i = 0; i < directions.size(); i++) {
            double[] direction = directions.get(i);
            add(vector, -dot(vector, direction), direction);
        }
    }

    /** Makes the vectors orthonormal in place and in order, and returns those that are independent. */
    public static List<double[]> orthonormalize(List<double[]> vectors) {
        List<double[]> basis = new ArrayList<>();
        for (double[] vector : vectors) {
            double length = norm(vector);
            project(vector, basis);
            project(vector, basis);
            if (norm(vector) > DEPENDENT * length) {
                basis.add(normalize(vector));
            }
        }
        return basis;
    }
}
