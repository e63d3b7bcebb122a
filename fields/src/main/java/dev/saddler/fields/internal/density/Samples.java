package dev.saddler.fields.internal.density;

import dev.saddler.fields.internal.Terms;
import dev.saddler.fields.internal.operator.Mesh;
import dev.saddler.fields.internal.operator.PointRun;
import java.util.Arrays;

/** A density's inputs at a few nodes, from which its typical derivatives are estimated. For one thread. */
final class Samples {
    private static final int STRIDE = Terms.STRIDE;

    /** Multiples of the golden ratio spread evenly, and do not line up along an axis. */
    private static final double GOLDEN = 0.6180339887498949;

    private final Terms terms;
    private final int count;
    private final double[] inputs;
    private final double[] direction;
    private final double[] slopes;

    /** Takes at most so many samples, up to {@link Mesh#LONGEST_RUN}, of a field with its values on the walls. */
    Samples(Terms terms, Mesh mesh, double[] field, double[][] walls, int most) {
        this.terms = terms;
        count = Math.min(most, mesh.nodes());
        inputs = terms.newColumns();
        direction = terms.newColumns();
        slopes = new double[2 * inputs.length];
        var columns = new Columns(terms, mesh);
        for (int row = 0; row < count; row++) {
            PointRun node = mesh.node(count == mesh.nodes() ? row : (int) ((row + 1) * GOLDEN % 1 * mesh.nodes()));
            columns.loadField(node, field, walls);
            for (int axis = 0; axis < terms.rank(); axis++) {
                columns.chooseArm(node, 2 * axis + row % 2, 1);
            }
            for (int input = 0; input < terms.inputs(); input++) {
                inputs[input * STRIDE + row] = terms.reads(input) ? columns.inputs[input * STRIDE] : 0;
            }
        }
    }

    /** Gives an input one value in all samples. */
    void set(int input, double value) {
        Arrays.fill(inputs, input * STRIDE, input * STRIDE + count, value);
    }

    /** The mean of the density. */
    double energy() {
        return terms.gradient(inputs, slopes, count) / count;
    }

    double[] values(int input) {
        return Arrays.copyOfRange(inputs, input * STRIDE, input * STRIDE + count);
    }

    /** The derivative by an input at each sample. */
    double[] slopes(int input) {
        terms.gradient(inputs, slopes, count);
        return Arrays.copyOfRange(slopes, input * STRIDE, input * STRIDE + count);
    }

    /** The second derivative by two inputs at each sample. */
    double[] curvatures(int input, int other) {
        if (!terms.reads(input) || !terms.reads(other)) {
            return new double[count];
        }
        Arrays.fill(direction, other * STRIDE, other * STRIDE + count, 1);
        terms.product(inputs, direction, slopes, count);
        Arrays.fill(direction, other * STRIDE, other * STRIDE + count, 0);
        int from = inputs.length + input * STRIDE;
        return Arrays.copyOfRange(slopes, from, from + count);
    }

    /** The coefficients of a component's derivative terms, from the means over the samples. */
    Dispersion dispersion(int c) {
        int laplacian = terms.laplacian(c);
        double quartic = meanSize(curvatures(laplacian, laplacian));
        double common = 2 * mean(slopes(terms.squaredGradient(c))) - 2 * mean(curvatures(terms.value(c), laplacian));
        double[] quadratic = new double[terms.rank()];
        for (int axis = 0; axis < quadratic.length; axis++) {
            int input = terms.derivative(c, axis);
            quadratic[axis] = terms.stiffness(c, axis) + common + mean(curvatures(input, input));
        }
        return Dispersion.of(quadratic, quartic);
    }

    /** The mean of the finite values, or 0. */
    static double mean(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite).average().orElse(0);
    }

    static double meanSize(double[] values) {
        return mean(Arrays.stream(values).map(Math::abs).toArray());
    }
}
