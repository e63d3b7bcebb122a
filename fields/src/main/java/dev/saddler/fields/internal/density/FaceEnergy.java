package dev.saddler.fields.internal.density;

import dev.saddler.fields.Boundary;
import dev.saddler.fields.Grid;
import dev.saddler.fields.internal.Shapes;
import dev.saddler.fields.internal.Terms;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The share of a box's Dirichlet faces in the trapezoid rule, for a density whose derivatives all stand in squares that were
 * set apart. It is then a constant: the bulk term on the faces, and the squared differences along them. A point has half
 * its weight for each face on which it lies.
 */
public final class FaceEnergy {
    private final Terms terms;
    private final Grid grid;
    private final UnaryOperator<double[]> values;
    private final double[] inputs;
    private final double[] slopes;

    /** The points of each axis, with those on its Dirichlet faces. */
    private final int[] shape;

    private FaceEnergy(Terms terms, Grid grid, UnaryOperator<double[]> values) {
        this.terms = terms;
        this.grid = grid;
        this.values = values;
        inputs = terms.newColumns();
        slopes = terms.newColumns();
        shape = IntStream.range(0, grid.rank())
                .map(axis -> grid.points(axis) + 2 * margin(axis))
                .toArray();
    }

    /** The energy, given the components' values at a position. It is not finite if the density is of another form, or singular there. */
    public static double of(Terms terms, Grid grid, UnaryOperator<double[]> values) {
        return terms.readsDerivatives() ? Double.NaN : new FaceEnergy(terms, grid, values).sum();
    }

    private double sum() {
        double sum = 0;
        int[] indices = new int[shape.length];
        int count = (int) Shapes.count(shape);
        for (int point = 0; point < count; point++) {
            Shapes.unravel(shape, point, indices);
            int faces = 0;
            for (int axis = 0; axis < shape.length; axis++) {
                faces += faces(indices, axis);
            }
            sum += faces > 0 ? at(indices, faces) : 0;
        }
        return sum * grid.cellVolume();
    }

    /** A point's bulk term, and the squares on its links to the next points within a face. */
    private double at(int[] indices, int faces) {
        double[] position = position(indices);
        double[] here = values.apply(position);
        for (int c = 0; c < here.length; c++) {
            inputs[terms.value(c) * Terms.STRIDE] = here[c];
        }
        for (int axis = 0; axis < position.length; axis++) {
            inputs[terms.coordinate(axis) * Terms.STRIDE] = position[axis];
        }
        double energy = Math.scalb(terms.gradient(inputs, slopes, 1), -faces);
        for (int axis = 0; axis < shape.length; axis++) {
            int others = faces - faces(indices, axis);
            if (others > 0 && (indices[axis] + 1 < shape[axis] || grid.boundary(axis) == Boundary.PERIODIC)) {
                int[] next = indices.clone();
                next[axis] = (next[axis] + 1) % shape[axis];
                double[] there = values.apply(position(next));
                for (int c = 0; c < here.length; c++) {
                    double derivative = (there[c] - here[c]) / grid.spacing(axis);
                    energy += Math.scalb(terms.stiffness(c, axis) / 2 * derivative * derivative, -others);
                }
            }
        }
        return energy;
    }

    private int margin(int axis) {
        return grid.boundary(axis) == Boundary.DIRICHLET ? 1 : 0;
    }

    /** 1 if a point lies on a Dirichlet face of this axis, and otherwise 0. */
    private int faces(int[] indices, int axis) {
        return indices[axis] == 0 || indices[axis] == shape[axis] - 1 ? margin(axis) : 0;
    }

    private double[] position(int[] indices) {
        return IntStream.range(0, shape.length)
                .mapToDouble(axis -> grid.coordinate(axis, indices[axis] - margin(axis)))
                .toArray();
    }
}
