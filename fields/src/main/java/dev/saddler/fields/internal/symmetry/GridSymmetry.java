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
 * Matches fields under the symmetries of their box: reflections, permutations of equal axes, and translations if it is
 * periodic. Translations by a fraction of a cell count too, although the discrete energy is only nearly invariant under
 * them. φ → −φ does not count.
 */
public final class GridSymmetry implements Symmetry {
    /** A shift by a fraction of a cell changes a discrete solution by up to this fraction of |φ − mean|. */
    private static final double DISCRETISATION_TOLERANCE = 0.02;

    /**
     * Added to every tolerance, in length scales: one derived from eigenvalues in H⁻¹ is too tight for L² distances.
     */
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
        double lowerBound = Math.hypot((mean(a) - mean(b)) * Math.sqrt(a.length), centredNorm(a) - centredNorm(b));
        // The mean and |φ − mean| are invariants, so their differences bound the distance from below.
        if (lowerBound > allowedDistance(b, tolerance)) {
            return false;
        }
        return axisPermutations()
                .anyMatch(permutation -> IntStream.range(0, 1 << grid.rank())
                        .anyMatch(reflections -> slides(reoriented(a, permutation, reflections), b, tolerance)));
    }

    @Override
    public boolean slides(double[] a, double[] b, double tolerance) {
        double allowed = allowedDistance(b, tolerance);
        return Vectors.distance(a, b) <= allowed
                || (periodic && new Correlation(grid.shape(), a, b).leastDistance() <= allowed);
    }

    /** Shifts by whole cells only, which leave a stationary point stationary. */
    @Override
    public UnaryOperator<double[]> alignment(double[] moving, double[] fixed) {
        if (!periodic) {
            return double[]::clone;
        }
        int[] shift = new Correlation(grid.shape(), moving, fixed).bestCellShift();
        return values ->
                remapped(values, (axis, indices) -> Math.floorMod(indices[axis] - shift[axis], grid.points(axis)));
    }

    /** Converts a tolerance in the L² norm to a Euclidean distance between arrays, and adds the two margins. */
    private double allowedDistance(double[] values, double tolerance) {
        return (tolerance + RESOLUTION * lengthScale) / Math.sqrt(grid.cellVolume())
                + (periodic ? DISCRETISATION_TOLERANCE * centredNorm(values) : 0);
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    /** The Euclidean norm |φ − mean|. */
    private static double centredNorm(double[] values) {
        double mean = mean(values);
        return Math.sqrt(Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum());
    }

    /** The permutations that exchange only axes of equal length and equal number of points. */
    private Stream<int[]> axisPermutations() {
        int[][] all = {{0, 1, 2}, {1, 0, 2}, {0, 2, 1}, {2, 1, 0}, {1, 2, 0}, {2, 0, 1}};
        return Arrays.stream(all)
                .filter(permutation -> IntStream.range(0, 3)
                        .allMatch(axis -> permutation[axis] == axis
                                || (Math.max(axis, permutation[axis]) < grid.rank()
                                        && grid.points(axis) == grid.points(permutation[axis])
                                        && grid.size(axis) == grid.size(permutation[axis]))));
    }

    /** Permutes the axes, and reflects each whose bit is set in {@code reflections}. */
    private double[] reoriented(double[] values, int[] permutation, int reflections) {
        return remapped(
                values,
                (axis, indices) -> (reflections >> axis & 1) == 0
                        ? indices[permutation[axis]]
                        : grid.points(axis) - 1 - indices[permutation[axis]]);
    }

    /** Maps the indices of a point of the result to the index, along one axis, of the point that it is copied from. */
    @FunctionalInterface
    private interface IndexMap {
        int sourceIndex(int axis, int[] indices);
    }

    private double[] remapped(double[] values, IndexMap map) {
        double[] result = new double[values.length];
        int[] shape = grid.shape();
        int[] indices = new int[shape.length];
        for (int i = 0; i < result.length; i++) {
            Shapes.unravel(shape, i, indices);
            int from = 0;
            for (int axis = 0; axis < indices.length; axis++) {
                from = from * shape[axis] + map.sourceIndex(axis, indices);
            }
            result[i] = values[from];
        }
        return result;
    }
}
