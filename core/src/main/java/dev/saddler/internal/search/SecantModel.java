package dev.saddler.internal.search;

import dev.saddler.LinearMap;
import dev.saddler.internal.algebra.Eigensystem;
import dev.saddler.internal.algebra.Subspace;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A symmetric, possibly indefinite, model of the whitened Hessian: B = c I + Σ (wᵢ − c) uᵢuᵢᵀ with orthonormal uᵢ. In
 * the problem's coordinates that is L B Lᵀ, so what was learned moves along as the prior's factor L changes.
 */
final class SecantModel implements LinearMap {
    /** The most modes kept. Those that differ least from the prior go first. */
    private static final int RANK = 50;

    private final double scale;
    private List<Mode> modes = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Mode(double value, double[] vector) {}

    /** The prior alone, with the scale c. */
    SecantModel(double scale) {
        this.scale = scale;
    }

    double scale() {
        return scale;
    }

    List<double[]> vectors() {
        return modes.stream().map(Mode::vector).toList();
    }

    @Override
    public void apply(double[] vector, double[] product) {
        apply(w -> w, vector, product);
    }

    /** Overwrites {@code product} with f(B) v, and returns it. */
    double[] apply(DoubleUnaryOperator function, double[] vector, double[] product) {
        double rest = function.applyAsDouble(scale);
        Vectors.copy(vector, product);
        Vectors.scale(product, rest);
        for (Mode mode : modes) {
            double factor = function.applyAsDouble(mode.value) - rest;
            Vectors.add(product, factor * Vectors.dot(mode.vector, vector), mode.vector);
        }
        return product;
    }

    /**
     * Makes B S = Y for a block of steps S and gradient changes Y, by the least change in the TS-BFGS weighting:
     *
     * <pre>B += R Uᵀ + U Rᵀ − U (SᵀR) Uᵀ,   R = Y − B S,   U = M S (SᵀM S)⁻¹,   M = Y Yᵀ + |B| S Sᵀ|B|</pre>
     */
    void update(List<double[]> steps, List<double[]> changes) {
        int dimension = steps.get(0).length;
        int count = steps.size();
        List<double[]> errors = new ArrayList<>();
        List<double[]> factors = new ArrayList<>(changes);
        for (int i = 0; i < count; i++) {
            errors.add(Vectors.sum(changes.get(i), -1, apply(w -> w, steps.get(i), new double[dimension])));
            factors.add(apply(w -> Math.abs(w) + 0 * scale, steps.get(i), new double[dimension]));
        }
        List<double[]> duals = duals(steps, factors);
        // With E = R − U (SᵀR)/2, the change is E Uᵀ + U Eᵀ.
        double[][] overlap = new double[count][count];
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                overlap[i][j] = Vectors.dot(steps.get(i), errors.get(j));
            }
        }
        for (int j = 0; j < count; j++) {
            for (int i = 0; i < count; i++) {
                Vectors.add(errors.get(j), -(overlap[i][j] + overlap[j][i]) / 4, duals.get(i));
            }
        }
        LinearMap updated = (vector, product) -> {
            apply(vector, product);
            for (int i = 0; i < count; i++) {
                Vectors.add(product, Vectors.dot(duals.get(i), vector), errors.get(i));
                Vectors.add(product, Vectors.dot(errors.get(i), vector), duals.get(i));
            }
        };
        var span = new Subspace(dimension, updated, List.of());
        vectors().forEach(span::add);
        errors.forEach(span::add);
        duals.forEach(span::add);
        adopt(span);
    }

    /** Returns U = M S (SᵀM S)⁻¹ for M = F Fᵀ. */
    private static List<double[]> duals(List<double[]> steps, List<double[]> factors) {
        int count = steps.size();
        double[][] weighted = new double[count][steps.get(0).length];
        double[][] gram = new double[count][count];
        for (int i = 0; i < count; i++) {
            for (double[] factor : factors) {
                Vectors.add(weighted[i], Vectors.dot(factor, steps.get(i)), factor);
            }
            for (int j = 0; j <= i; j++) {
                gram[i][j] = Vectors.dot(weighted[i], steps.get(j));
            }
        }
        Eigensystem inverse = Eigensystem.of(gram, count);
        List<double[]> duals = new ArrayList<>();
        for (int j = 0; j < count; j++) {
            double[] column = new double[count];
            for (int m = inverse.countBelow(1e-14 * inverse.largestMagnitude() + Double.MIN_NORMAL); m < count; m++) {
                Vectors.add(column, inverse.vector(m)[j] / inverse.value(m), inverse.vector(m));
            }
            double[] dual = new double[weighted[0].length];
            for (int i = 0; i < count; i++) {
                Vectors.add(dual, column[i], weighted[i]);
            }
            duals.add(dual);
        }
        return duals;
    }

    private void adopt(Subspace span) {
        List<Mode> found = new ArrayList<>();
        for (int i = 0; i < span.size(); i++) {
            found.add(new Mode(span.eigensystem().value(i), span.mode(i)));
        }
        found.sort(Comparator.comparingDouble(mode -> -novelty(mode.value)));
        found.removeIf(mode -> novelty(mode.value) < 1e-6);
        modes = found.subList(0, Math.min(RANK, found.size()));
    }

    /** How far an eigenvalue is from the prior's, on a scale where twice and half are equally far. */
    private double novelty(double value) {
        return Math.abs(value - scale) / (Math.abs(value) + scale);
    }
}
