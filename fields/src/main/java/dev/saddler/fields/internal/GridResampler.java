package dev.saddler.fields.internal;

import dev.saddler.fields.Boundary;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * Resamples a field on another grid of the same box by four-point Lagrange interpolation, one axis at a time. The error
 * is O(h⁴) for a smooth field. Values beyond a face come from {@link GhostPoint}.
 */
public final class GridResampler {
    private GridResampler() {}

    /**
     * Returns values of shape {@code to}, clamped to the range of the original ones, which have the shape {@code from}.
     */
    public static double[] resample(double[] original, int[] from, int[] to, List<Boundary> boundaries) {
        int[] shape = from.clone();
        double[] values = original;
        // Axes that shrink go first, so that no intermediate array is larger than both the input and the output.
        for (boolean shrinking : new boolean[] {true, false}) {
            for (int axis = 0; axis < shape.length; axis++) {
                int count = to[axis];
                if (shrinking ? count < shape[axis] : count > shape[axis]) {
                    values = resampleAxis(axis, values, shape, count, boundaries.get(axis));
                    shape[axis] = count;
                }
            }
        }
        // An overshoot could leave the domain of a bulk energy with a logarithm.
        DoubleSummaryStatistics range = Arrays.stream(original).summaryStatistics();
        if (boundaries.contains(Boundary.DIRICHLET)) {
            range.accept(0);
        }
        return Arrays.stream(values)
                .map(value -> Math.max(range.getMin(), Math.min(range.getMax(), value)))
                .toArray();
    }

    private static double[] resampleAxis(int axis, double[] values, int[] shape, int count, Boundary boundary) {
        int oldCount = shape[axis];
        int stride = Shapes.stride(shape, axis);
        int slabs = values.length / (oldCount * stride);
        double[] result = new double[slabs * count * stride];
        for (int i = 0; i < count; i++) {
            double position = switch (boundary) {
                case PERIODIC -> (double) i * oldCount / count;
                case NEUMANN -> (i + 0.5) * oldCount / count - 0.5;
                case DIRICHLET -> (i + 1.0) * (oldCount + 1) / (count + 1) - 1;
            };
            int first = (int) Math.floor(position) - 1;
            for (int node = 0; node < 4; node++) {
                GhostPoint ghost = GhostPoint.of(first + node, oldCount, boundary);
                double weight = ghost.sign() * lagrange(node, position - first);
                for (int slab = 0; slab < slabs; slab++) {
                    for (int k = 0; k < stride; k++) {
                        result[(slab * count + i) * stride + k] +=
                                weight * values[(slab * oldCount + ghost.index()) * stride + k];
                    }
                }
            }
        }
        return result;
    }
    /** The Lagrange basis polynomial that is 1 at {@code node} and 0 at the others of 0, 1, 2 and 3. */
    private static double lagrange(int node, double t) {
        double weight = 1;
        for (int other = 0; other < 4; other++) {
            weight *= other == node ? 1 : (t - other) / (node - other);
        }
        return weight;
    }
}
