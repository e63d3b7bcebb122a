package dev.saddler.fields;

import dev.saddler.LinearMap;
import dev.saddler.fields.internal.StencilKernels;
import dev.saddler.internal.parallel.ParallelLoops;
import java.util.Arrays;

/** The map −κ²Δ by differences between neighbours. It subtracts before it scales, so a smooth field loses no digits. */
final class Stencil implements LinearMap {
    private final Grid grid;
    private final StencilKernels kernels;
    private final double[] weights;
    /** What lies before the first point and after the last, along each axis. */
    private final Image[] before;

    private final Image[] after;

    Stencil(Grid grid, double coefficient) {
        this.grid = grid;
        kernels = StencilKernels.forPoints(grid.points(0) * grid.stride(0));
        weights = new double[grid.rank()];
        before = new Image[grid.rank()];
        after = new Image[grid.rank()];
        Arrays.setAll(weights, axis -> coefficient / (grid.spacing(axis) * grid.spacing(axis)));
        Arrays.setAll(before, axis -> Image.of(-1, grid.points(axis), grid.boundary()));
        Arrays.setAll(after, axis -> Image.of(grid.points(axis), grid.points(axis), grid.boundary()));
    }

    @Override
    public void apply(double[] in, double[] out) {
        int last = grid.rank() - 1;
        int length = grid.points(last);
        ParallelLoops.tasks(in.length / length, in.length, row -> {
            alongRow(in, out, row * length);
            for (int axis = 0; axis < last; axis++) {
                acrossRows(axis, in, out, row * length, length);
            }
        });
    }

    private void alongRow(double[] in, double[] out, int first) {
        int axis = grid.rank() - 1;
        int end = first + grid.points(axis) - 1;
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
        int stride = grid.stride(axis);
        int place = first / stride % grid.points(axis);
        boolean low = place == 0;
        boolean high = place == grid.points(axis) - 1;
        int back = stride * (low ? before[axis].index() : -1);
        int forth = stride * (high ? after[axis].index() - place : 1);
        double backSign = low ? before[axis].sign() : 1;
        double forthSign = high ? after[axis].sign() : 1;
        kernels.across(in, out, first, first + length, weights[axis], back, backSign, forth, forthSign);
    }
}
