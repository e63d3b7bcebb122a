package dev.saddler.fields.internal.energy;

import dev.saddler.Constraints;
import dev.saddler.internal.parallel.ParallelLoops;
import java.util.Arrays;
import java.util.List;

/** The linear constraint Σφᵢ / N = {@code mean}. Its normal is (1, …, 1), so restoring it subtracts a constant. */
public record MassConstraint(double mean) implements Constraints {

    @Override
    public List<double[]> normals(double[] x) {
        double[] normal = new double[x.length];
        Arrays.fill(normal, 1);
        return List.of(normal);
    }

    @Override
    public void restore(double[] x) {
        // Summing the differences from the mean, not the values, keeps the sum and its rounding small.
        double excess = ParallelLoops.sum(x.length, (from, to) -> {
                    double sum = 0;
                    for (int i = from; i < to; i++) {
                        sum += x[i] - mean;
                    }
                    return sum;
                })
                / x.length;
        ParallelLoops.each(x.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                x[i] -= excess;
            }
        });
    }

    @Override
    public boolean linear() {
        return true;
    }
}
