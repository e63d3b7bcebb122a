package dev.saddler.fields.internal.metric;

import dev.saddler.Metric;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.SmoothingMetric;
import java.util.List;

/** A block-diagonal metric, with one block for each component of a field. */
public record ComponentMetric(List<Metric> blocks) implements SmoothingMetric {
    /** Fresh arrays of this size for each product would cost as much as a transform. */
    private static final ThreadLocal<double[][]> BUFFERS = ThreadLocal.withInitial(() -> new double[2][0]);

    private interface Change {
        void apply(Metric block, double[] in, double[] out);
    }

    public static Metric of(List<Metric> blocks) {
        boolean uniform =
                blocks.get(0) instanceof UniformMetric && blocks.stream().allMatch(blocks.get(0)::equals);
        return blocks.size() == 1 || uniform ? blocks.get(0) : new ComponentMetric(blocks);
    }

    @Override
    public void whitenGradient(double[] gradient, double[] whitened) {
        each(gradient, whitened, Metric::whitenGradient);
    }

    @Override
    public void unwhitenGradient(double[] whitened, double[] gradient) {
        each(whitened, gradient, Metric::unwhitenGradient);
    }

    @Override
    public void whitenStep(double[] step, double[] whitened) {
        each(step, whitened, Metric::whitenStep);
    }

    @Override
    public void unwhitenStep(double[] whitened, double[] step) {
        each(whitened, step, Metric::unwhitenStep);
    }

    @Override
    public void smooth(double[] whitened) {
        each(whitened, whitened, (block, in, out) -> {
            Vectors.copy(in, out);
            if (block instanceof SmoothingMetric smoothing) {
                smoothing.smooth(out);
            }
        });
    }

    private void each(double[] in, double[] out, Change change) {
        int nodes = in.length / blocks.size();
        if (BUFFERS.get()[0].length != nodes) {
            BUFFERS.set(new double[2][nodes]);
        }
        double[][] buffers = BUFFERS.get();
        for (int c = 0; c < blocks.size(); c++) {
            System.arraycopy(in, c * nodes, buffers[0], 0, nodes);
            change.apply(blocks.get(c), buffers[0], buffers[1]);
            System.arraycopy(buffers[1], 0, out, c * nodes, nodes);
        }
    }
}
