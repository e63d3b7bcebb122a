package dev.saddler.fields.internal;

import dev.saddler.InvalidInputException;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Index arithmetic of flat arrays in C order (last axis fastest). A shape gives the number of points on each axis. */
public final class Shapes {
    private Shapes() {}

    /** The number of points, as a double so that it cannot overflow. A negative length counts as 0. */
    public static double count(int[] shape) {
        return Arrays.stream(shape).asDoubleStream().reduce(1, (product, length) -> product * Math.max(0, length));
    }

    /** The distance in the flat array between neighbours along an axis. */
    public static int stride(int[] shape, int axis) {
        int stride = 1;
        for (int later = axis + 1; later < shape.length; later++) {
            stride *= shape[later];
        }
        return stride;
    }

    /** Overwrites {@code indices} with the index along each axis of an entry of the flat array. */
    public static void unravel(int[] shape, int entry, int[] indices) {
        int rest = entry;
        for (int axis = shape.length - 1; axis >= 0; axis--) {
            indices[axis] = rest % shape[axis];
            rest /= shape[axis];
        }
    }

    /** The position in C order of the entry that has this position in Fortran order (first axis fastest). */
    public static int fromFortranOrder(int[] shape, int entry) {
        int position = 0;
        int rest = entry;
        for (int length : shape) {
            position = position * length + rest % length;
            rest /= length;
        }
        return position;
    }

    /** Throws {@link InvalidInputException} unless there is one value for each point, and at least one. */
    public static void requireFilled(double[] values, int... shape) {
        if (count(shape) != values.length || values.length == 0) {
            throw new InvalidInputException(
                    values.length + " values do not fill the shape " + describe(shape) + "; give one for each point");
        }
    }

    /** The shape as users write it, such as {@code 64x64}. */
    public static String describe(int[] shape) {
        return shape.length == 0
                ? "()"
                : Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining("x"));
    }
}
