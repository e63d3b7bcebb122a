package dev.saddler.fields.internal.symmetry;

import dev.saddler.Symmetry;
import dev.saddler.fields.Boundary;
import dev.saddler.fields.Grid;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * Matches fields under the symmetries of their box: reflections, permutations of equal axes, and translations if it is
 * periodic. Translations by a fraction of a cell count too, although the discrete energy is only nearly invariant under
 * them. φ → −φ does not count.
 */
public final class GridSymmetry implements Symmetry {
    /** A shift by a fraction of a cell changes a discrete solution by up to this fraction of |φ − mean|. */
    static final double DISCRETISATION_TOLERANCE = 0.02;

    /**
     * Added to every tolerance, in length scales: one derived from eigenvalues in H⁻¹ is too tight for L² distances.
     */
    static final double RESOLUTION = 1e-3;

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
        return GridMap.pointGroup(grid).stream().anyMatch(map -> slides(map.apply(grid, a), b, tolerance));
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
        GridMap shift = GridMap.shift(new Correlation(grid.shape(), moving, fixed).bestCellShift());
        return values -> shift.apply(grid, values);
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
    static double centredNorm(double[] values) {
        double mean = mean(values);
        return Math.sqrt(Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum());
    }
}
