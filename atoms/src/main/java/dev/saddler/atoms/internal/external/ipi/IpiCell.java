package dev.saddler.atoms.internal.external.ipi;

import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.external.AtomicUnits;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A structure as i-PI's clients expect it: in Bohr, in a cell with a along x and b in the xy plane. LAMMPS reads only
 * that triangle of the cell, so any other cell is turned, with its atoms, and the forces are turned back.
 */
final class IpiCell {
    /** Clients need a whole cell. A missing vector leaves this many ångströms between the atoms and their images. */
    private static final double VACUUM = 30;

    /** The client's x, y and z axes. */
    private final List<double[]> axes;

    private final double[] matrices = new double[18];

    IpiCell(Structure structure) {
        double[][] vectors = vectors(structure);
        axes = Vectors.orthonormalize(
                Arrays.stream(vectors).map(double[]::clone).toList());
        double[] x = axes.get(0);
        double[] y = axes.get(1);
        // A left-handed cell has the same lattice as the one with c reversed, and a mirror image would be another
        // molecule.
        double[] z = {x[1] * y[2] - x[2] * y[1], x[2] * y[0] - x[0] * y[2], x[0] * y[1] - x[1] * y[0]};
        Vectors.scale(vectors[2], Math.signum(Vectors.dot(z, vectors[2])));
        axes.set(2, z);
        var cell = new DMatrixRMaj(3, 3);
        for (int row = 0; row < 3; row++) {
            for (int column = row; column < 3; column++) {
                cell.set(row, column, Vectors.dot(axes.get(row), vectors[column]) / AtomicUnits.BOHR);
            }
        }
        System.arraycopy(cell.data, 0, matrices, 0, 9);
        CommonOps_DDRM.invert(cell);
        System.arraycopy(cell.data, 0, matrices, 9, 9);
    }

    /** The cell's vectors, with one at right angles to the others for each that is missing. */
    private static double[][] vectors(Structure structure) {
        double[][] vectors = new double[3][];
        List<double[]> span = new ArrayList<>();
        List<Integer> missing = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            vectors[axis] =
                    structure.cell().isPresent() ? structure.cell().get().vector(axis) : new double[3];
            if (!extendsSpan(span, vectors[axis].clone())) {
                missing.add(axis);
            }
        }
        double side = VACUUM
                + 2 * Arrays.stream(structure.positions()).map(Math::abs).max().orElseThrow();
        for (int axis : missing) {
            for (int c = axis; ; c++) {
                vectors[axis] = new double[3];
                vectors[axis][c % 3] = 1;
                if (extendsSpan(span, vectors[axis])) {
                    break;
                }
            }
            vectors[axis] = Vectors.scale(vectors[axis].clone(), side);
        }
        return vectors;
    }

    /** Adds a vector, made orthonormal in place, unless it lies in the span. */
    private static boolean extendsSpan(List<double[]> span, double[] vector) {
        double length = Vectors.norm(vector);
        Vectors.project(vector, span);
        return Vectors.norm(vector) > Vectors.DEPENDENT * length && span.add(Vectors.normalize(vector));
    }

    /** The matrix whose columns are a, b and c, and then its inverse, row by row. */
    double[] matrices() {
        return matrices;
    }

    double[] positions(double[] x) {
        double[] rotated = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            for (int c = 0; c < 3; c++) {
                rotated[i] += axes.get(i % 3)[c] * x[i - i % 3 + c] / AtomicUnits.BOHR;
            }
        }
        return rotated;
    }

    /** Overwrites {@code gradient} with what a client's forces mean. */
    void gradient(double[] forces, double[] gradient) {
        Arrays.fill(gradient, 0);
        for (int i = 0; i < forces.length; i++) {
            for (int c = 0; c < 3; c++) {
                gradient[i - i % 3 + c] -= axes.get(i % 3)[c] * forces[i] * AtomicUnits.HARTREE / AtomicUnits.BOHR;
            }
        }
    }
}
