package dev.saddler.fields.internal.operator;

import dev.saddler.LinearMap;
import dev.saddler.fields.Grid;
import dev.saddler.fields.internal.GhostPoint;
import dev.saddler.fields.internal.Shapes;
import dev.saddler.internal.parallel.ParallelLoops;
import java.util.Arrays;

/** The map −κ²Δ by differences between neighbours. It subtracts before it scales, so a smooth field loses no digits. */
public final class Stencil implements LinearMap {
    private final int[] shape;
    private final StencilKernels kernels;
    private final double[] weights;
    /** What lies before the first point and after the last, along each axis. */
    private final GhostPoint[] before;

    private final GhostPoint[] after;

    public Stencil(Grid grid, double coefficient) {
        shape = grid.shape();
        kernels = StencilKernels.forPoints(grid.points());
        weights = new double[shape.length];
        before = new GhostPoint[shape.length];
        after = new GhostPoint[shape.length];
        Arrays.setAll(weights, axis -> coefficient / (grid.spacing(axis) * grid.spacing(axis)));
        Arrays.setAll(before, axis -> GhostPoint.of(-1, shape[axis], grid.boundary()));
        Arrays.setAll(after, axis -> GhostPoint.of(shape[axis], shape[axis], grid.boundary()));
    }

    @Override
    public void apply(double[] in, double[] out) {
        int last = shape.length - 1;
        int length = shape[last];
        ParallelLoops.tasks(in.length / length, in.length, row -> {
            alongRow(in, out, row * length);
            for (int axis = 0; axis < last; axis++) {
                acrossRows(axis, in, out, row * length, length);
            }
        });
    }

    private void alongRow(double[] in, double[] out, int first) {
        int axis = shape.length - 1;
        int end = first + shape[axis] - 1;
        double weight = weights[axis];
        double behind = in[first] - before[axis].sign() * in[first + before[axis].index()];
        if (end > first) {
            out[first] = weight * (behind - (in[first + 1] - in[first]));
            kernels.along(in, out, first + 1, end, weight);
            behind = in[end] - in[end - 1];
        }
        out[end] = weight * (behind - (after[axis].sign() * in[first + after[axis].index()] - in[end]));
    }

    private void acrossRows(int axis, double[] in, double[] out, int first, int length) {
        int stride = Shapes.stride(shape, axis);
        int place = first / stride % shape[axis];
        boolean low = place == 0;
        boolean high = place == shape[axis] - 1;
        int back = stride * (low ? before[axis].index() : -1);
        int forth = stride * (high ? after[axis].index() - place : 1);
        double backSign = low ? before[axis].sign() : 1;
        double forthSign = high ? after[axis].sign() : 1;
        kernels.across(in, out, first, first + length, weights[axis], back, backSign, forth, forthSign);
    }
}
