package dev.saddler.fields.internal.operator;

import dev.saddler.LinearMap;
import dev.saddler.fields.Grid;
import dev.saddler.fields.internal.GhostPoint;
import dev.saddler.fields.internal.Shapes;
import dev.saddler.internal.parallel.ParallelLoops;
import java.util.Arrays;

/**
 * The operator −κ²Δ by second-order central differences: κ² Σₐ (2φᵢ − φᵢ₋₁ − φᵢ₊₁) / hₐ², over the axes a. Neighbours
 * are subtracted before scaling, so a smooth field loses no digits. A row is a line along the last axis. Input and
 * output must be different arrays.
 */
public final class Stencil implements LinearMap {
    private final int[] shape;
    private final StencilKernels kernels;
    private final double[] weights;
    /** The ghost points before the first point and after the last, for each axis. */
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
        double ahead = after[axis].sign() * in[first + after[axis].index()] - in[end];
        out[first] = weight * (behind - (in[first + 1] - in[first]));
        kernels.along(in, out, first + 1, end, weight);
        out[end] = weight * ((in[end] - in[end - 1]) - ahead);
    }

    private void acrossRows(int axis, double[] in, double[] out, int first, int length) {
        int stride = Shapes.stride(shape, axis);
        int index = first / stride % shape[axis];
        boolean low = index == 0;
        boolean high = index == shape[axis] - 1;
        int previous = stride * (low ? before[axis].index() : -1);
        int next = stride * (high ? after[axis].index() - index : 1);
        double previousSign = low ? before[axis].sign() : 1;
        double nextSign = high ? after[axis].sign() : 1;
        kernels.across(in, out, first, first + length, weights[axis], previous, previousSign, next, nextSign);
    }
}
