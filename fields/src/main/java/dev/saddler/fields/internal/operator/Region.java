package dev.saddler.fields.internal.operator;

import dev.saddler.fields.Grid;
import dev.saddler.internal.algebra.Vectors;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The grid points at which a level function is positive, or all of them. They are the nodes, numbered in C order. */
public final class Region {
    private static final int BISECTIONS = 40;

    /** The step of the differences that give the edge's normal, in grid spacings. */
    private static final double NORMAL_STEP = 1e-3;

    private final Grid grid;
    private final @Nullable ToDoubleFunction<double[]> level;

    /** Each grid point's node, or −1; empty if the region is the whole box. */
    private final int[] numbers;

    private final int nodes;

    public Region(Grid grid, @Nullable ToDoubleFunction<double[]> level) {
        this.grid = grid;
        this.level = level;
        double[] levels = level == null ? new double[0] : grid.sample(level);
        numbers = new int[levels.length];
        int count = 0;
        for (int i = 0; i < levels.length; i++) {
            numbers[i] = levels[i] > 0 ? count++ : -1;
        }
        nodes = level == null ? grid.points() : count;
    }

    public Grid grid() {
        return grid;
    }

    public int nodes() {
        return nodes;
    }

    /** Whether there is no level function. */
    public boolean box() {
        return level == null;
    }

    /** The node at a grid point, or −1. */
    public int node(int point) {
        return level == null ? point : numbers[point];
    }

    /** The values at the nodes, of arrays on the whole grid that follow each other. Without a level, the array itself. */
    public double[] restrict(double[] arrays) {
        if (box()) {
            return arrays;
        }
        double[] values = new double[arrays.length / numbers.length * nodes];
        for (int i = 0, next = 0; i < arrays.length; i++) {
            if (numbers[i % numbers.length] >= 0) {
                values[next++] = arrays[i];
            }
        }
        return values;
    }

    /** The inverse of {@link #restrict}, with zeros outside. */
    public double[] extend(double[] values) {
        if (box()) {
            return values;
        }
        double[] arrays = new double[values.length / nodes * numbers.length];
        for (int i = 0, next = 0; i < arrays.length; i++) {
            if (numbers[i % numbers.length] >= 0) {
                arrays[i] = values[next++];
            }
        }
        return arrays;
    }

    boolean contains(double[] position) {
        return level == null || level.applyAsDouble(position) > 0;
    }

    /** The share of a step along an axis, from a position inside to one outside, at which it crosses the edge. */
    double crossing(double[] inside, int axis, double step) {
        double[] position = inside.clone();
        double low = 0;
        double high = 1;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (low + high) / 2;
            position[axis] = inside[axis] + middle * step;
            if (contains(position)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** The square of one component of the edge's unit normal; 1/rank where the level function has no gradient. */
    double squaredNormal(double[] onEdge, int axis) {
        ToDoubleFunction<double[]> function = Objects.requireNonNull(level);
        double[] gradient = new double[onEdge.length];
        for (int a = 0; a < gradient.length; a++) {
            double[] position = onEdge.clone();
            double step = NORMAL_STEP * grid.spacing(a);
            position[a] += step;
            gradient[a] = function.applyAsDouble(position);
            position[a] -= 2 * step;
            gradient[a] = (gradient[a] - function.applyAsDouble(position)) / step;
        }
        double square = Math.pow(gradient[axis] / Vectors.norm(gradient), 2);
        return Double.isFinite(square) ? square : 1.0 / gradient.length;
    }
}
