package dev.saddler.atoms.internal.geometry;

import dev.saddler.atoms.Structure;
import dev.saddler.internal.algebra.Vectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The periodic vectors aₖ of a structure (none, or up to three), with their duals bₖ, for which bₖ · aₗ = δₖₗ. */
public final class Lattice {
    /** The relative tolerance for equal cell vectors and their scalar products. Files round them to a few digits. */
    public static final double SAME_CELL = 1e-5;

    private final double[][] vectors;
    private final double[][] duals;

    public Lattice(Structure structure) {
        vectors = structure.cell().stream()
                .flatMap(cell -> IntStream.range(0, 3).filter(cell::periodic).mapToObj(cell::vector))
                .toArray(double[][]::new);
        duals = new double[vectors.length][3];
        if (vectors.length > 0) {
            var inverse = new DMatrixRMaj(3, vectors.length);
            CommonOps_DDRM.pinv(new DMatrixRMaj(vectors), inverse);
            for (int axis = 0; axis < vectors.length; axis++) {
                for (int c = 0; c < 3; c++) {
                    duals[axis][c] = inverse.get(c, axis);
                }
            }
        }
    }

    /** The number of periodic directions. */
    public int rank() {
        return vectors.length;
    }

    /** Whether both have the same periodic vectors, in the same order. */
    public boolean matches(Lattice other) {
        return rank() == other.rank()
                && IntStream.range(0, rank())
                        .allMatch(axis -> Vectors.distance(vectors[axis], other.vectors[axis])
                                <= SAME_CELL * Vectors.norm(vectors[axis]));
    }

    public double[] vector(int axis) {
        return vectors[axis];
    }

    /** The fractional coordinate b · x along an axis, of the 3-vector that starts at {@code offset}. */
    double fraction(int axis, double[] x, int offset) {
        return duals[axis][0] * x[offset] + duals[axis][1] * x[offset + 1] + duals[axis][2] * x[offset + 2];
    }

    /** The distance 1/|b| between the two faces of the cell that the vector of an axis joins. */
    double height(int axis) {
        return 1 / Math.sqrt(fraction(axis, duals[axis], 0));
    }

    /**
     * Replaces the difference of positions at {@code offset} by its minimum image. The fractional coordinates are
     * rounded first, and then lattice vectors are subtracted, one at a time, while that shortens it.
     */
    public void minimumImage(double[] difference, int offset) {
        for (int axis = 0; axis < rank(); axis++) {
            subtract(difference, offset, Math.rint(fraction(axis, difference, offset)), vectors[axis]);
        }
        // In a skewed cell the rounded image can still be one vector away from the shortest.
        for (boolean shorter = rank() > 1; shorter; ) {
            shorter = false;
            for (double[] vector : vectors) {
                double along = Vectors3.dot(difference, offset, vector, 0) / Vectors3.dot(vector, 0, vector, 0);
                if (Math.abs(along) > 0.5 + 1e-9) {
                    subtract(difference, offset, Math.rint(along), vector);
                    shorter = true;
                }
            }
        }
    }

    private static void subtract(double[] x, int offset, double times, double[] vector) {
        for (int c = 0; c < 3; c++) {
            x[offset + c] -= times * vector[c];
        }
    }
}
