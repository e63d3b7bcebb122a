package dev.saddler.atoms.internal.external.ipi;

import dev.saddler.atoms.Cell;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.external.AtomicUnits;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Converts a structure to the convention of i-PI's clients: lengths in bohr, and an upper-triangular cell matrix, with
 * a along x and b in the xy plane. LAMMPS reads only that triangle, so any other cell is rotated with its atoms, and
 * the forces are rotated back.
 */
final class IpiCell {
    /** In Å. Clients need three vectors, so a missing one is made long enough to leave this gap between images. */
    private static final double VACUUM = 30;

    /** The client's x, y and z axes. */
    private final List<double[]> axes;

    private final double[] matrices = new double[18];

    /** With {@code wideWalls}, a vector along which the cell is not periodic counts as missing. */
    IpiCell(Structure structure, boolean wideWalls) {
        double[][] vectors = vectors(structure, wideWalls);
        axes = Vectors.orthonormalize(
                Arrays.stream(vectors).map(double[]::clone).toList());
        double[] x = axes.get(0);
        double[] y = axes.get(1);
        // Reverse c in a left-handed cell: that keeps the lattice, whereas a reflection would change chirality.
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
    private static double[][] vectors(Structure structure, boolean wideWalls) {
        double[][] vectors = new double[3][];
        List<double[]> span = new ArrayList<>();
        List<Integer> missing = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            Cell cell = structure.cell().orElse(null);
            vectors[axis] = cell == null || (wideWalls && !cell.periodic(axis)) ? new double[3] : cell.vector(axis);
            if (!extendsSpan(span, vectors[axis].clone())) {
                missing.add(axis);
            }
        }
        // A wall may face in any direction, along which an atom can be √3 times as far out as along an axis.
        double side = VACUUM
                + (wideWalls ? 4 : 2)
                        * Arrays.stream(structure.positions())
                                .map(Math::abs)
                                .max()
                                .orElseThrow();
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

    /** 18 numbers: the matrix with the columns a, b and c in bohr, then its inverse, both in row-major order. */
    double[] matrices() {
        return matrices;
    }

    /** Converts 3N positions in Å to the client's axes and bohr. */
    double[] positions(double[] x) {
        double[] rotated = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            for (int c = 0; c < 3; c++) {
                rotated[i] += axes.get(i % 3)[c] * x[i - i % 3 + c] / AtomicUnits.BOHR;
            }
        }
        return rotated;
    }

    /** The 3N positions in units of the client's vectors. */
    double[] fractions(double[] x) {
        double[] positions = positions(x);
        double[] fractions = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            for (int c = 0; c < 3; c++) {
                fractions[i] += matrices[9 + 3 * (i % 3) + c] * positions[i - i % 3 + c];
            }
        }
        return fractions;
    }

    /** Converts a client's 3N forces in hartree/bohr to the gradient in eV/Å, on the structure's axes. */
    void gradient(double[] forces, double[] gradient) {
        Arrays.fill(gradient, 0);
        for (int i = 0; i < forces.length; i++) {
            for (int c = 0; c < 3; c++) {
                gradient[i - i % 3 + c] -= axes.get(i % 3)[c] * forces[i] * AtomicUnits.HARTREE / AtomicUnits.BOHR;
            }
        }
    }

    /** ∂E/∂ε in eV in the structure's axes, from a client's virial, which is its negative. LAMMPS fills only one triangle. */
    void strainDerivative(double[] virial, double[] derivative) {
        boolean triangle = (virial[1] == 0 && virial[2] == 0 && virial[5] == 0)
                || (virial[3] == 0 && virial[6] == 0 && virial[7] == 0);
        Arrays.fill(derivative, 0);
        for (int k = 0; k < 9; k++) {
            int mirrored = k % 3 * 3 + k / 3;
            double element = (virial[k] + virial[mirrored]) / (triangle && k != mirrored ? 1 : 2);
            for (int i = 0; i < 9; i++) {
                derivative[i] -= AtomicUnits.HARTREE * element * axes.get(k / 3)[i / 3] * axes.get(k % 3)[i % 3];
            }
        }
    }
}
