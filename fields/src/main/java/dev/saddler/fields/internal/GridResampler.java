package dev.saddler.fields.internal;

import dev.saddler.fields.Boundary;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** Cubic interpolation between grids of one box, an axis at a time. */
public final class GridResampler {
    private GridResampler() {}

    public static double[] resample(double[] given, int[] from, int[] to, Boundary boundary) {
        int[] shape = from.clone();
        double[] values = given;
        // Axes that shrink go first, so that no array on the way is larger than both ends.
        for (boolean shrinking : new boolean[] {true, false}) {
            for (int axis = 0; axis < shape.length; axis++) {
                int count = to[axis];
                if (shrinking ? count < shape[axis] : count > shape[axis]) {
                    values = along(axis, values, shape, count, boundary);
                    shape[axis] = count;
                }
            }
        }
        // An overshoot could leave the domain of a bulk energy with a logarithm.
        DoubleSummaryStatistics range = Arrays.stream(given).summaryStatistics();
        if (boundary == Boundary.DIRICHLET) {
            range.accept(0);
        }
        return Arrays.stream(values)
                .map(value -> Math.max(range.getMin(), Math.min(range.getMax(), value)))
                .toArray();
    }

    private static double[] along(int axis, double[] values, int[] shape, int count, Boundary boundary) {
        int old = shape[axis];
        int stride = Shapes.stride(shape, axis);
        int slabs = values.length / (old * stride);
        double[] result = new double[slabs * count * stride];
        for (int i = 0; i < count; i++) {
            double place = switch (boundary) {
                case PERIODIC -> (double) i * old / count;
                case NEUMANN -> (i + 0.5) * old / count - 0.5;
                case DIRICHLET -> (i + 1.0) * (old + 1) / (count + 1) - 1;
            };
            int first = (int) Math.floor(place) - 1;
            for (int node = 0; node < 4; node++) {
                GhostPoint image = GhostPoint.of(first + node, old, boundary);
                double weight = image.sign() * lagrange(node, place - first);
                for (int slab = 0; slab < slabs; slab++) {
                    for (int k = 0; k < stride; k++) {
                        result[(slab * count + i) * stride + k] +=
                                weight * values[(slab * old + image.index()) * stride + k];
                    }
                }
            }
        }
        return result;
    }
    /** The cubic that is 1 at {@code node} and 0 at the others of 0, 1, 2 and 3. */
    private static double lagrange(int node, double t) {
        double weight = 1;
        for (int other = 0; other < 4; other++) {
            weight *= other == node ? 1 : (t - other) / (node - other);
        }
        return weight;
    }
}
