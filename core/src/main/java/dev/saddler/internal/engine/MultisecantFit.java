package dev.saddler.internal.engine;

import dev.saddler.LinearMap;
import dev.saddler.internal.algebra.Eigensystem;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A symmetric, possibly indefinite, model B of the whitened Hessian, fitted to all secant pairs (s, y) at once. It
 * minimises
 *
 * <pre>‖B − cI‖² + Σ ω ‖B s − y‖²/‖s‖²</pre>
 *
 * where a pair's weight ω says how far it can be trusted here. Pairs of high weight all hold together, so that the
 * search ends as quickly as conjugate gradients would; along pairs of low weight B stays near the prior cI.
 *
 * <p>The norms are taken in the metric √|B| of an earlier fit. As in BFGS, a coupling to a soft mode then stiffens its
 * partner, where the plain norm would give spurious negative curvature.
 */
final class MultisecantFit implements LinearMap {
    /** Fits in the metric of the one before. A second refit saves no calls. */
    private static final int REFITS = 1;

    /** The share of c that is added to |B| in that metric, so that a zero eigenvalue leaves it regular. */
    private static final double SOFTEST = 0.02;

    private final List<double[]> basis;
    private final double scale;
    private final Eigensystem modes;

    /** A pair in the coordinates of the basis, with a step of unit length. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Datum(double[] step, double[] change, double weight) {}

    /** Fits the pairs with these weights. {@code fallback} is the scale c if they show no curvature at all. */
    MultisecantFit(List<SecantPair> pairs, double[] weights, double fallback) {
        List<double[]> span = new ArrayList<>();
        pairs.forEach(pair -> span.add(pair.step().clone()));
        pairs.forEach(pair -> span.add(pair.change().clone()));
        basis = Vectors.orthonormalize(span);
        List<Datum> data = new ArrayList<>();
        for (int j = 0; j < weights.length; j++) {
            double inverse = 1 / Vectors.norm(pairs.get(j).step());
            data.add(new Datum(
                    Vectors.scale(coordinates(pairs.get(j).step()), inverse),
                    Vectors.scale(coordinates(pairs.get(j).change()), inverse),
                    weights[j]));
        }
        double typical = typicalCurvature(data);
        scale = typical > 0 ? typical : fallback;
        Eigensystem fit = Eigensystem.of(identity(), basis.size());
        for (int round = 0; round <= REFITS; round++) {
            fit = fit(data, fit);
        }
        modes = fit;
    }

    /** Orthonormal directions, outside of whose span the model is the prior. */
    List<double[]> vectors() {
        return basis;
    }

    @Override
    public void apply(double[] vector, double[] product) {
        double[] excess = apply(modes, w -> w - scale, coordinates(vector));
        Vectors.copy(vector, product);
        Vectors.scale(product, scale);
        Vectors.addAll(product, 1, excess, basis);
    }

    /** The mean size of the Hessian over the independent directions seen, which serves as c. */
    private double typicalCurvature(List<Datum> data) {
        Eigensystem seen = information(data);
        double sum = 0;
        double count = 0;
        for (int i = seen.countBelow(1e-12 * seen.largestMagnitude()); i < seen.size(); i++) {
            double[] image = new double[seen.size()];
            for (Datum datum : data) {
                Vectors.add(image, datum.weight * Vectors.dot(datum.step, seen.vector(i)), datum.change);
            }
            sum += Math.abs(Vectors.dot(image, seen.vector(i))) / (1 + seen.value(i));
            count += seen.value(i) / (1 + seen.value(i));
        }
        return sum / count;
    }

    /** Solves 2Δ + AΔ + ΔA = Σ ω (r sᵀ + s rᵀ) for Δ = B − cI, with A = Σ ω s sᵀ and r = y − c s, in a metric. */
    private Eigensystem fit(List<Datum> data, Eigensystem earlier) {
        DoubleUnaryOperator root = w -> Math.sqrt(Math.sqrt(Math.abs(w) / scale + SOFTEST));
        int size = basis.size();
        double[] roots = new double[size];
        for (int i = 0; i < size; i++) {
            roots[i] = root.applyAsDouble(earlier.value(i));
        }
        List<Datum> scaled = new ArrayList<>();
        for (Datum datum : data) {
            double[] step = earlier.components(datum.step);
            double[] error = earlier.components(Vectors.sum(datum.change, -scale, datum.step));
            for (int i = 0; i < size; i++) {
                step[i] *= roots[i];
                error[i] /= roots[i];
            }
            double inverse = 1 / Vectors.norm(step);
            scaled.add(new Datum(Vectors.scale(step, inverse), Vectors.scale(error, inverse), datum.weight));
        }
        Eigensystem seen = information(scaled);
        double[][] change = new double[size][size];
        for (Datum datum : scaled) {
            double[] step = seen.components(datum.step);
            double[] error = seen.components(datum.change);
            for (int a = 0; a < size; a++) {
                Vectors.add(change[a], datum.weight * error[a], step);
                Vectors.add(change[a], datum.weight * step[a], error);
            }
        }
        double[][] axes = new double[size][];
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < size; b++) {
                change[a][b] /= 2 + Math.max(0, seen.value(a)) + Math.max(0, seen.value(b));
            }
            double[] axis = seen.vector(a).clone();
            for (int i = 0; i < size; i++) {
                axis[i] *= roots[i];
            }
            axes[a] = earlier.combine(axis);
        }
        double[][] model = identity();
        for (int a = 0; a < size; a++) {
            double[] partner = new double[size];
            for (int b = 0; b < size; b++) {
                Vectors.add(partner, change[a][b], axes[b]);
            }
            for (int i = 0; i < size; i++) {
                Vectors.add(model[i], axes[a][i], partner);
            }
        }
        return Eigensystem.of(model, size);
    }

    /** A = Σ ω s sᵀ: how much is known of each direction, where the prior counts 1. */
    private Eigensystem information(List<Datum> data) {
        double[][] sum = new double[basis.size()][basis.size()];
        for (Datum datum : data) {
            for (int a = 0; a < sum.length; a++) {
                Vectors.add(sum[a], datum.weight * datum.step[a], datum.step);
            }
        }
        return Eigensystem.of(sum, sum.length);
    }

    /** The matrix cI. */
    private double[][] identity() {
        double[][] matrix = new double[basis.size()][basis.size()];
        for (int i = 0; i < matrix.length; i++) {
            matrix[i][i] = scale;
        }
        return matrix;
    }

    private double[] coordinates(double[] vector) {
        return Vectors.dots(vector, basis);
    }

    /** Returns f(B) v. */
    private static double[] apply(Eigensystem matrix, DoubleUnaryOperator function, double[] vector) {
        double[] parts = matrix.components(vector);
        for (int i = 0; i < parts.length; i++) {
            parts[i] *= function.applyAsDouble(matrix.value(i));
        }
        return matrix.combine(parts);
    }
}
