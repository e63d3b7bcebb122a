package dev.saddler.internal.algebra;

import java.util.ArrayList;
import java.util.List;

/**
 * Minimises a cheap auxiliary function by limited-memory BFGS with a backtracking line search: Nocedal and Wright,
 * <i>Numerical Optimization</i>, 2nd ed., algorithms 7.4 and 3.1. Pairs without positive curvature are skipped.
 */
public final class Lbfgs {
    private static final int MEMORY = 8;
    /** The share of the slope's prediction by which a step must lower the function, and the halvings that try for it. */
    private static final double SUFFICIENT = 1e-4;

    private static final int HALVINGS = 20;

    /** A function that overwrites {@code gradient} with its derivatives. */
    @FunctionalInterface
    public interface Objective {
        double evaluate(double[] x, double[] gradient);
    }

    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Pair(double[] step, double[] change, double product) {}

    private Lbfgs() {}

    /**
     * Returns the last point.
     *
     * @param longest the most that a step may change one coordinate
     * @param tolerance the relative fall of the function in one step at which to stop
     */
    public static double[] minimise(
            Objective function, double[] start, int iterations, double longest, double tolerance) {
        List<Pair> pairs = new ArrayList<>();
        double[] x = start;
        double[] gradient = new double[x.length];
        double value = function.evaluate(x, gradient);
        for (int iteration = 0; iteration < iterations; iteration++) {
            double[] step = direction(pairs, gradient);
            double largest = 0;
            for (double component : step) {
                largest = Math.max(largest, Math.abs(component));
            }
            Vectors.scale(step, Math.min(1, longest / largest));
            double[] nextGradient = new double[x.length];
            double[] next = Vectors.sum(x, 1, step);
            double nextValue = function.evaluate(next, nextGradient);
            for (int i = 0; i < HALVINGS && !(nextValue <= value + SUFFICIENT * Vectors.dot(gradient, step)); i++) {
                next = Vectors.sum(x, 1, Vectors.scale(step, 0.5));
                nextValue = function.evaluate(next, nextGradient);
            }
            if (!(nextValue < value - tolerance * Math.abs(value))) {
                return nextValue < value ? next : x;
            }
            double[] change = Vectors.sum(nextGradient, -1, gradient);
            if (Vectors.dot(step, change) > 0) {
                pairs.add(new Pair(step, change, Vectors.dot(step, change)));
            }
            if (pairs.size() > MEMORY) {
                pairs.remove(0);
            }
            x = next;
            gradient = nextGradient;
            value = nextValue;
        }
        return x;
    }

    /** −H g, by the two-loop recursion. */
    private static double[] direction(List<Pair> pairs, double[] gradient) {
        double[] step = Vectors.scale(gradient.clone(), -1);
        double[] alphas = new double[pairs.size()];
        for (int i = pairs.size() - 1; i >= 0; i--) {
            alphas[i] = Vectors.dot(pairs.get(i).step, step) / pairs.get(i).product;
            Vectors.add(step, -alphas[i], pairs.get(i).change);
        }
        if (!pairs.isEmpty()) {
            Pair last = pairs.get(pairs.size() - 1);
            Vectors.scale(step, last.product / Vectors.dot(last.change, last.change));
        }
        for (int i = 0; i < pairs.size(); i++) {
            Vectors.add(
                    step, alphas[i] - Vectors.dot(pairs.get(i).change, step) / pairs.get(i).product, pairs.get(i).step);
        }
        return step;
    }
}
