package dev.saddler.fields.internal.density;

import dev.saddler.fields.Grid;
import dev.saddler.fields.internal.Shapes;
import dev.saddler.fields.internal.Terms;
import dev.saddler.fields.internal.operator.Arm;
import dev.saddler.fields.internal.operator.Mesh;
import dev.saddler.fields.internal.operator.PointRun;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A density's inputs at the nodes of one run, for a field or for a direction in which it changes. For one thread. */
final class Columns {
    static final int STRIDE = Terms.STRIDE;

    /** The inputs, as {@link Terms} lays them out. */
    final double[] inputs;

    /** The derivatives along each arm, in one column for each component and arm. */
    final double[] derivatives;

    private final Terms terms;
    private final Grid grid;
    private final int nodes;
    private final int[] shape;
    private final int[] indices;

    Columns(Terms terms, Mesh mesh) {
        this.terms = terms;
        grid = mesh.grid();
        nodes = mesh.nodes();
        shape = grid.shape();
        indices = new int[shape.length];
        inputs = terms.newColumns();
        derivatives = new double[terms.components() * 2 * shape.length * STRIDE];
    }

    /** Where the column of a component's derivative along an arm begins. */
    int arm(int component, int arm) {
        return (component * 2 * shape.length + arm) * STRIDE;
    }

    /** Sets all inputs but the single derivatives, from a field with its values on the walls. */
    void loadField(PointRun run, double[] field, double[][] walls) {
        for (int c = 0; c < terms.components(); c++) {
            load(run, c, field, walls[c]);
            square(run, c, this, 1);
        }
        for (int axis = 0; axis < shape.length; axis++) {
            if (terms.reads(terms.coordinate(axis))) {
                Shapes.unravel(shape, run.point(), indices);
                int at = terms.coordinate(axis) * STRIDE;
                int step = axis == shape.length - 1 ? 1 : 0;
                double first = grid.coordinate(axis, indices[axis]);
                double spacing = step * grid.spacing(axis);
                for (int i = 0; i < run.length(); i++) {
                    inputs[at + i] = first + i * spacing;
                }
            }
        }
    }

    /** Sets the changes of those inputs of a {@code field} along a direction. */
    void loadDirection(PointRun run, double[] direction, Columns field) {
        for (int c = 0; c < terms.components(); c++) {
            load(run, c, direction, null);
            square(run, c, field, 2);
        }
    }

    private void load(PointRun run, int c, double[] values, double @Nullable [] wall) {
        System.arraycopy(values, c * nodes + run.first(), inputs, terms.value(c) * STRIDE, run.length());
        boolean laplacian = terms.reads(terms.laplacian(c));
        if (!laplacian && !terms.readsGradient(c)) {
            return;
        }
        int at = terms.laplacian(c) * STRIDE;
        Arrays.fill(inputs, at, at + run.length(), 0);
        for (int k = 0; k < run.arms().size(); k++) {
            Arm arm = run.arms().get(k);
            Mesh.derivatives(run, arm, values, c * nodes, wall, derivatives, arm(c, k));
            if (laplacian && arm.end() != Arm.End.FREE) {
                add(inputs, at, arm.conductance() / arm.slope() / run.weight(), derivatives, arm(c, k), run.length());
            }
        }
    }

    /** Sets {@code grad2} to a multiple of the weighted sum of these derivatives times those of {@code other}. */
    private void square(PointRun run, int c, Columns other, double factor) {
        if (terms.reads(terms.squaredGradient(c))) {
            int at = terms.squaredGradient(c) * STRIDE;
            Arrays.fill(inputs, at, at + run.length(), 0);
            for (int k = 0; k < run.arms().size(); k++) {
                double weight = factor * run.arms().get(k).share() / run.weight();
                addProduct(inputs, at, weight, derivatives, other.derivatives, arm(c, k), arm(c, k), run.length());
            }
        }
    }

    /** Sets each single derivative that is read to that along one arm of its axis, times a factor. */
    void chooseArm(PointRun run, int arm, double factor) {
        for (int c = 0; c < terms.components(); c++) {
            if (terms.reads(terms.derivative(c, arm / 2))) {
                int at = terms.derivative(c, arm / 2) * STRIDE;
                for (int i = 0, from = arm(c, arm); i < run.length(); i++) {
                    inputs[at + i] = factor * derivatives[from + i];
                }
            }
        }
    }

    static void add(double[] target, int at, double factor, double[] source, int from, int length) {
        for (int i = 0; i < length; i++) {
            target[at + i] += factor * source[from + i];
        }
    }

    static void addProduct(
            double[] target, int at, double factor, double[] a, double[] b, int fromA, int fromB, int length) {
        for (int i = 0; i < length; i++) {
            target[at + i] += factor * a[fromA + i] * b[fromB + i];
        }
    }
}
