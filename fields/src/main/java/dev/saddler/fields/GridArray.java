package dev.saddler.fields;

import dev.saddler.InvalidInputException;
import java.util.Arrays;

/** An array of any rank, with its values in C order. Immutable. */
public final class GridArray {
    private final int[] shape;
    private final double[] values;
    /** Keeps both arrays. */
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
        requireShape(values, shape);
        return new GridArray(shape.clone(), values.clone());
    }

    static void requireShape(double[] values, int[] shape) {
        double count =
                Arrays.stream(shape).asDoubleStream().reduce(1, (product, length) -> product * Math.max(0, length));
        if (count != values.length || count == 0) {
            throw new InvalidInputException(values.length + " values do not fill the shape " + Grid.describe(shape)
                    + "; give one for each point");
        }
    }

    public int[] shape() {
        return shape.clone();
    }

    public double[] values() {
        return values.clone();
    }
}
