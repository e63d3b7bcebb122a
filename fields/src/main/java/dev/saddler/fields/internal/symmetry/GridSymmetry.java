package dev.saddler.fields.internal.symmetry;

import dev.saddler.Symmetry;
import dev.saddler.fields.Boundary;
import dev.saddler.fields.Grid;
import dev.saddler.fields.internal.Shapes;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The symmetries of a box: reflections, swaps of like axes, and shifts if it is periodic. A pattern that is shifted by
 * a part of a cell counts as the same, although the grid tells the two apart a little. φ → −φ is not among them.
 */
public final class GridSymmetry implements Symmetry {
    /** A shift by a part of a cell changes a discrete solution by up to this share of its variation. */
    private static final double PINNING = 0.02;

    /** Fields this many length scales apart are one, whatever tolerance their eigenvalues in H⁻¹ suggest. */
    private static final double RESOLUTION = 1e-3;

    private final Grid grid;
    private final double lengthScale;
    private final boolean periodic;

    public GridSymmetry(Grid grid, double lengthScale) {
        this.lengthScale = lengthScale;
        this.grid = grid;
        periodic = grid.boundary() == Boundary.PERIODIC;
    }

    @Override
    public boolean same(double[] a, double[] b, double tolerance) {
        double apart = Math.hypot((mean(a) - mean(b)) * Math.sqrt(a.length), variation(a) - variation(b));
        // No symmetry changes the mean or the variation.
        if (apart > allowed(b, tolerance)) {
            return false;
        }
        return orders().anyMatch(order ->
                IntStream.range(0, 1 << grid.rank()).anyMatch(flips -> slides(turned(a, order, flips), b, tolerance)));
    }

    @Override
    public boolean slides(double[] a, double[] b, double tolerance) {
        double allowed = allowed(b, tolerance);
        return Vectors.distance(a, b) <= allowed
                || (periodic && new Correlation(grid.shape(), a, b).leastDistance() <= allowed);
    }

    /** Shifts by whole cells only, which leave a stationary point stationary. */
    @Override
    public UnaryOperator<double[]> alignment(double[] moving, double[] fixed) {
        if (!periodic) {
            return double[]::clone;
        }
        int[] shift = new Correlation(grid.shape(), moving, fixed).bestCells();
        return values -> gathered(values, (axis, place) -> Math.floorMod(place[axis] - shift[axis], grid.points(axis)));
    }

    private double allowed(double[] values, double tolerance) {
        return (tolerance + RESOLUTION * lengthScale) / Math.sqrt(grid.cellVolume())
                + (periodic ? PINNING * variation(values) : 0);
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    private static double variation(double[] values) {
        double mean = mean(values);
        return Math.sqrt(Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum());
    }

    /** The orders of the axes that keep the box. */
    private Stream<int[]> orders() {
        int[][] all = {{0, 1, 2}, {1, 0, 2}, {0, 2, 1}, {2, 1, 0}, {1, 2, 0}, {2, 0, 1}};
        return Arrays.stream(all)
                .filter(order -> IntStream.range(0, 3)
                        .allMatch(axis -> order[axis] == axis
                                || (Math.max(axis, order[axis]) < grid.rank()
                                        && grid.points(axis) == grid.points(order[axis])
                                        && grid.size(axis) == grid.size(order[axis]))));
    }

    private double[] turned(double[] values, int[] order, int flips) {
        return gathered(
                values,
                (axis, place) ->
                        (flips >> axis & 1) == 0 ? place[order[axis]] : grid.points(axis) - 1 - place[order[axis]]);
    }

    /** Says from where along an axis the value at a place comes. */
    @FunctionalInterface
    private interface Origin {
        int along(int axis, int[] place);
    }

    private double[] gathered(double[] values, Origin origin) {
        double[] result = new double[values.length];
        int[] shape = grid.shape();
        int[] place = new int[shape.length];
        for (int i = 0; i < result.length; i++) {
            Shapes.unravel(shape, i, place);
            int from = 0;
            for (int axis = 0; axis < place.length; axis++) {
                from = from * shape[axis] + origin.along(axis, place);
            }
            result[i] = values[from];
        }
        return result;
    }
}
