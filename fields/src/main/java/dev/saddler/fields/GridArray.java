package dev.saddler.fields;

import dev.saddler.InvalidInputException;
import dev.saddler.fields.internal.Shapes;

/** An array of any rank, with its values in C order. Immutable. */
public final class GridArray {
    private final int[] shape;
    private final double[] values;
    /** Takes ownership of both arrays, without copying. */
    GridArray(int[] shape, double[] values) {
        this.shape = shape;
        this.values = values;
    }
    /**
     * Copies values with their shape.
     *
     * @throws InvalidInputException if the two disagree, or there are no values
     */
    public static GridArray of(double[] values, int... shape) {
        Shapes.requireFilled(values, shape);
        return new GridArray(shape.clone(), values.clone());
    }

    public int[] shape() {
        return shape.clone();
    }

    public double[] values() {
        return values.clone();
    }
}
