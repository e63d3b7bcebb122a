package dev.saddler.internal.algebra;

import dev.saddler.LinearMap;
import dev.saddler.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The symmetric matrix Σ λᵢ qᵢ qᵢᵀ, with chosen eigenvalues and random orthonormal eigenvectors. It counts its products. */
public final class KnownMatrix implements LinearMap {
    public final double[] values;
    public final List<double[]> vectors;
    public int products;

    public KnownMatrix(long seed, double... values) {
        var random = new SplittableRandom(seed);
        this.values = values;
        vectors = Vectors.orthonormalize(Stream.generate(() -> Vectors.random(values.length, random))
                .limit(values.length)
                .toList());
    }

    /** The eigenvalues −2 and −1, then evenly spaced ones from 1 to 20. */
    public static KnownMatrix indefinite(long seed, int size) {
        return new KnownMatrix(
                seed,
                IntStream.range(0, size)
                        .mapToDouble(i -> i < 2 ? i - 2 : 1 + 19.0 * (i - 2) / (size - 3))
                        .toArray());
    }

    @Override
    public void apply(double[] vector, double[] product) {
        products++;
        Arrays.fill(product, 0);
        for (int i = 0; i < values.length; i++) {
            Vectors.add(product, values[i] * Vectors.dot(vectors.get(i), vector), vectors.get(i));
        }
    }

    public double[] times(double[] vector) {
        double[] product = new double[vector.length];
        apply(vector, product);
        return product;
    }

    /** The energy xᵀA x/2. */
    public Problem quadratic() {
        return Problem.of((x, gradient) -> {
            apply(x, gradient);
            return Vectors.dot(x, gradient) / 2;
        });
    }

    /** The whole space, with this matrix. */
    public Subspace filled() {
        var space = new Subspace(values.length, this, List.of());
        space.fill();
        return space;
    }
}
