package dev.saddler.fields;

import dev.saddler.InvalidInputException;
import dev.saddler.fields.internal.GridResampler;
import dev.saddler.fields.internal.RangeChecks;
import dev.saddler.fields.internal.Shapes;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Evenly spaced points in a box of one to three dimensions. Values on it are flat arrays in C order, x first. Immutable. */
public final class Grid {
    /** 512³. A search on more points would need over 100 GiB. */
    public static final int MOST_POINTS = 1 << 27;
    /** The heap that a search for index 1 and its check need for each point: 90 arrays of doubles. */
    static final int BYTES_PER_POINT = 8 * 90;

    private static final List<String> AXES = List.of("x", "y", "z");
    private final List<Boundary> boundaries;
    private final int[] shape;
    private final double[] size;
    private final double[] origin;

    private Grid(List<Boundary> boundaries, int[] shape, double[] size, double[] origin) {
        this.boundaries = boundaries;
        this.origin = origin;
        this.shape = shape;
        this.size = size;
    }
    /**
     * A grid on the unit interval, square or cube.
     *
     * @throws InvalidInputException unless there are one to three axes of two points or more, within {@link #MOST_POINTS}
     */
    public static Grid of(Boundary boundary, int... shape) {
        if (shape.length < 1 || shape.length > AXES.size()) {
            throw new InvalidInputException(
                    "the grid has " + shape.length + " axes; give one to three, as in 100, 64x64 or 32x32x32");
        }
        for (int count : shape) {
            if (count < 2) {
                throw new InvalidInputException(
                        "an axis cannot have " + count + " points; give 2 or more, or leave the axis out");
            }
        }
        double points = Shapes.count(shape);
        if (points > MOST_POINTS) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "the grid has %.3g points, and would need %.0f GiB of memory; the limit is %d points (512x512x512), so use a coarser grid",
                    points,
                    points * BYTES_PER_POINT / (1 << 30),
                    MOST_POINTS));
        }
        return new Grid(
                        Collections.nCopies(shape.length, boundary),
                        shape.clone(),
                        new double[shape.length],
                        new double[shape.length])
                .withSize(1);
    }
    /**
     * The same points in a box with these lengths: one for all axes, or one for each.
     *
     * @throws InvalidInputException if their number is another, or one is not positive
     */
    public Grid withSize(double... lengths) {
        requireOneOrEach(lengths.length, "lengths");
        double[] all = new double[rank()];
        Arrays.setAll(all, axis -> RangeChecks.requireLength("the size", lengths[axis % lengths.length]));
        return new Grid(boundaries, shape, all, origin);
    }

    /**
     * The same box with its lower corner here, in place of 0: one coordinate for all axes, or one for each.
     *
     * @throws InvalidInputException if their number is another, or one is not finite
     */
    public Grid withOrigin(double... corner) {
        requireOneOrEach(corner.length, "coordinates of the origin");
        if (!Arrays.stream(corner).allMatch(Double::isFinite)) {
            throw new InvalidInputException("the origin is " + Arrays.toString(corner) + "; give finite numbers");
        }
        double[] all = new double[rank()];
        Arrays.setAll(all, axis -> corner[axis % corner.length]);
        return new Grid(boundaries, shape, size, all);
    }

    /**
     * The same box with one boundary for all axes, or one for each. Unlike ones need a {@code DensityField}.
     *
     * @throws InvalidInputException if their number is another
     */
    public Grid withBoundaries(Boundary... kinds) {
        requireOneOrEach(kinds.length, "boundaries");
        return new Grid(
                IntStream.range(0, rank())
                        .mapToObj(axis -> kinds[axis % kinds.length])
                        .toList(),
                shape,
                size,
                origin);
    }

    private void requireOneOrEach(int count, String what) {
        if (count != 1 && count != rank()) {
            throw new InvalidInputException("there are " + count + " " + what + " for the grid " + this
                    + "; give one for all axes, or one for each");
        }
    }

    /** The boundary of the first axis, which is that of all unless the grid is {@link #mixed}. */
    public Boundary boundary() {
        return boundary(0);
    }

    public Boundary boundary(int axis) {
        return boundaries.get(axis);
    }

    /** Whether any axis has this boundary. */
    public boolean has(Boundary kind) {
        return boundaries.contains(kind);
    }

    /** Whether the axes have unlike boundaries. */
    public boolean mixed() {
        return Collections.frequency(boundaries, boundary()) < rank();
    }

    /** Where the box begins along an axis. */
    public double origin(int axis) {
        return origin[axis];
    }

    public double longestSide() {
        return Arrays.stream(size).max().orElseThrow();
    }
    /** The number of axes. */
    public int rank() {
        return shape.length;
    }
    /** The number of points along each axis. */
    public int[] shape() {
        return shape.clone();
    }
    /** The number of points in all. */
    public int points() {
        return Shapes.stride(shape, 0) * shape[0];
    }
    /** The number of points along one axis. */
    public int points(int axis) {
        return shape[axis];
    }
    /** The length of the box along an axis. */
    public double size(int axis) {
        return size[axis];
    }

    public double spacing(int axis) {
        return size[axis] / (shape[axis] + (boundary(axis) == Boundary.DIRICHLET ? 1 : 0));
    }
    /** The position of the i-th point along an axis, counted from 0. */
    public double coordinate(int axis, int i) {
        double offset = switch (boundary(axis)) {
            case PERIODIC -> 0;
            case NEUMANN -> 0.5;
            case DIRICHLET -> 1;
        };
        return origin[axis] + (i + offset) * spacing(axis);
    }
    /** The volume of one grid cell, which is the quadrature weight of each point. */
    public double cellVolume() {
        double volume = 1;
        for (int axis = 0; axis < rank(); axis++) {
            volume *= spacing(axis);
        }
        return volume;
    }
    /** The names of the axes: x, y and z, as far as there are any. */
    public List<String> axes() {
        return AXES.subList(0, rank());
    }
    /** The values of a function of the position. It must not keep its argument. */
    public double[] sample(ToDoubleFunction<double[]> function) {
        double[] values = new double[points()];
        double[] position = new double[rank()];
        int[] indices = new int[rank()];
        for (int i = 0; i < values.length; i++) {
            Shapes.unravel(shape, i, indices);
            Arrays.setAll(position, axis -> coordinate(axis, indices[axis]));
            values[i] = function.applyAsDouble(position);
        }
        return values;
    }
    /**
     * Resamples values from another grid of the same box by cubic interpolation, clamped to their range.
     *
     * @throws InvalidInputException if the array has another rank
     */
    public double[] interpolate(GridArray array) {
        int[] from = array.shape();
        if (from.length != rank()) {
            throw new InvalidInputException(
                    "the array has rank " + from.length + " (shape " + Shapes.describe(from) + "), but the grid " + this
                            + " has rank " + rank() + "; give an array with one axis for each axis of the grid");
        }
        return GridResampler.resample(array.values(), from, shape, boundaries);
    }

    /** The shape, such as {@code 64x64}. */
    @Override
    public String toString() {
        return Shapes.describe(shape);
    }
}
