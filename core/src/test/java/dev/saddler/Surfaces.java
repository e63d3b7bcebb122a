package dev.saddler;

import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;

/** Energies with known stationary points. */
final class Surfaces {
    /** The three-hole potential's index-1 saddles, computed with SciPy. */
    static final double[][] THREE_HOLE_SADDLES = {
        {0.617272307876, 1.102734517508}, {-0.617272307876, 1.102734517508}, {0, -0.315826550478}
    };

    /** Gaussians as rows of height, a, b, c, x₀, y₀ in height · exp(a dx² + b dx dy + c dy²). */
    private static final double[][] HOLES = {
        {3, -1, 0, -1, 0, 1.0 / 3}, {-3, -1, 0, -1, 0, 5.0 / 3}, {-5, -1, 0, -1, 1, 0}, {-5, -1, 0, -1, -1, 0}
    };

    private static final double[][] MUELLER_BROWN = {
        {-200, -1, 0, -10, 1, 0},
        {-100, -1, 0, -10, 0, 0.5},
        {-170, -6.5, 11, -6.5, -0.5, 1.5},
        {15, 0.7, 0.6, 0.7, -1, 1}
    };

    private Surfaces() {}

    static double threeHole(double[] p, double[] gradient) {
        double x = p[0];
        double y = p[1] - 1.0 / 3;
        gradient[0] = 0.8 * x * x * x;
        gradient[1] = 0.8 * y * y * y;
        return (x * x * x * x + y * y * y * y) / 5 + gaussians(HOLES, p, gradient);
    }

    static double muellerBrown(double[] p, double[] gradient) {
        return gaussians(MUELLER_BROWN, p, gradient);
    }

    private static double gaussians(double[][] terms, double[] p, double[] gradient) {
        double sum = 0;
        for (double[] t : terms) {
            double dx = p[0] - t[4];
            double dy = p[1] - t[5];
            double value = t[0] * Math.exp(t[1] * dx * dx + t[2] * dx * dy + t[3] * dy * dy);
            sum += value;
            gradient[0] += value * (2 * t[1] * dx + t[2] * dy);
            gradient[1] += value * (t[2] * dx + 2 * t[3] * dy);
        }
        return sum;
    }

    /** Σ (i + 1)(xᵢ² − 1)²: a point's index is its number of zeros, and its other coordinates are ±1. */
    static double wells(double[] x, double[] gradient) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            double well = x[i] * x[i] - 1;
            sum += (i + 1) * well * well;
            gradient[i] = 4 * (i + 1) * x[i] * well;
        }
        return sum;
    }

    /** (x² + y² − 1)² + (z² − 1)²/2, which does not change under rotation about the z axis. */
    static double ring(double[] p, double[] gradient) {
        double radial = p[0] * p[0] + p[1] * p[1] - 1;
        double axial = p[2] * p[2] - 1;
        gradient[0] = 4 * p[0] * radial;
        gradient[1] = 4 * p[1] * radial;
        gradient[2] = 2 * p[2] * axial;
        return radial * radial + axial * axial / 2;
    }

    /** Σ wᵢxᵢ²/2 in randomly rotated axes, with exact products. */
    static Problem quadratic(double[] eigenvalues, long seed) {
        List<double[]> axes = rotation(eigenvalues.length, seed);
        LinearMap matrix = (vector, product) -> {
            double[] parts = apply(axes, vector);
            Arrays.fill(product, 0);
            for (int i = 0; i < parts.length; i++) {
                Vectors.add(product, eigenvalues[i] * parts[i], axes.get(i));
            }
        };
        return Problem.of((x, gradient) -> {
                    matrix.apply(x, gradient);
                    return Vectors.dot(x, gradient) / 2;
                })
                .withHessian(x -> matrix);
    }

    /** The rows of a random orthogonal matrix. */
    static List<double[]> rotation(int dimension, long seed) {
        var random = new SplittableRandom(seed);
        List<double[]> rows = new ArrayList<>();
        for (int i = 0; i < dimension; i++) {
            rows.add(Vectors.random(dimension, random));
        }
        return Vectors.orthonormalize(rows);
    }

    static double[] apply(List<double[]> rows, double[] vector) {
        return rows.stream().mapToDouble(row -> Vectors.dot(row, vector)).toArray();
    }

    static double[] applyTransposed(List<double[]> rows, double[] vector) {
        double[] sum = new double[vector.length];
        for (int i = 0; i < sum.length; i++) {
            Vectors.add(sum, vector[i], rows.get(i));
        }
        return sum;
    }

    /** factor · V(R x). */
    static Energy transformed(Energy energy, List<double[]> rotation, double factor) {
        return (x, gradient) -> {
            double[] inner = new double[x.length];
            double value = energy.evaluate(apply(rotation, x), inner);
            Vectors.add(gradient, factor, applyTransposed(rotation, inner));
            return factor * value;
        };
    }

    /** Visits the paper's 50 × 50 starts on the three-hole potential, saying whether the Hessian has index 1 there. */
    static void lattice(BiConsumer<double[], Boolean> visitor) {
        double h = 1e-5;
        for (int i = 0; i < 50; i++) {
            for (int j = 0; j < 50; j++) {
                double x = -1.5 + 3.0 * i / 49;
                double y = -1.5 + 3.5 * j / 49;
                double[] alongX = Vectors.sum(gradient(x + h, y), -1, gradient(x - h, y));
                double[] alongY = Vectors.sum(gradient(x, y + h), -1, gradient(x, y - h));
                visitor.accept(new double[] {x, y}, alongX[0] * alongY[1] < alongX[1] * alongY[0]);
            }
        }
    }

    static double distanceToThreeHoleSaddle(double[] x) {
        return Arrays.stream(THREE_HOLE_SADDLES)
                .mapToDouble(saddle -> Vectors.distance(saddle, x))
                .min()
                .orElseThrow();
    }

    private static double[] gradient(double x, double y) {
        double[] gradient = new double[2];
        threeHole(new double[] {x, y}, gradient);
        return gradient;
    }
}
