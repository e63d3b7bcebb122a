package dev.saddler.atoms.internal.cell;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.Cell;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.geometry.FreeCoordinates;
import dev.saddler.internal.algebra.Eigensystem;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The variables of a crystal in a free cell: the free coordinates u of the atoms in the start's cell h₀, and then six for
 * a symmetric strain ε. With F = I + ε, the atoms are at F u and the cell is F h₀, so it cannot turn.
 *
 * <p>The six are the components of ε in an orthonormal basis, times √N (V/N)^⅓. A strain then counts as much as the
 * displacements that it causes between neighbours, whatever the supercell's size and orientation (Sheppard et al., J. Chem.
 * Phys. 136, 074103 (2012)).
 */
public final class Strains {
    public static final int COUNT = 6;

    /** The places of xx, yy, zz, yz, xz and xy in a matrix by rows. */
    private static final int[] VOIGT = {0, 4, 8, 5, 2, 1};

    private final Structure reference;
    private final FreeCoordinates free;
    private final double[] cell;
    private final double length;

    public Strains(Structure reference) {
        this.reference = reference;
        free = new FreeCoordinates(reference);
        cell = vectors(reference);
        length = Math.sqrt(reference.size()) * Math.cbrt(volume(cell) / reference.size());
    }

    /** The nine numbers of a cell that is periodic along all its vectors. */
    public static double[] vectors(Structure structure) {
        Cell cell = structure
                .cell()
                .filter(given -> given.periodic(0) && given.periodic(1) && given.periodic(2))
                .orElseThrow(
                        () -> new InvalidInputException(
                                "a free cell needs a structure that is periodic along three vectors; give it a Lattice, or keep the cell fixed"));
        return IntStream.range(0, 9).mapToDouble(i -> cell.vector(i / 3)[i % 3]).toArray();
    }

    public static boolean handedAlike(Structure first, Structure second) {
        return CommonOps_DDRM.det(matrix(vectors(first))) * CommonOps_DDRM.det(matrix(vectors(second))) > 0;
    }

    public static double volume(double[] cell) {
        return Math.abs(CommonOps_DDRM.det(matrix(cell)));
    }

    /** The part of a point or a direction that belongs to the atoms. */
    public static double[] atoms(double[] point) {
        return Arrays.copyOf(point, point.length - COUNT);
    }

    /** The six variables of the strain. */
    public static double[] strain(double[] point) {
        return Arrays.copyOfRange(point, point.length - COUNT, point.length);
    }

    public static double[] joined(double[] first, double[] second) {
        return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    }

    /** The six components of the symmetric part of a matrix, in Voigt's order. */
    public static double[] voigt(double[] matrix) {
        return Arrays.stream(VOIGT)
                .mapToDouble(at -> (matrix[at] + matrix[transposed(at)]) / 2)
                .toArray();
    }

    /** The smallest and the largest factor by which a point's strain stretches a length. */
    public double[] stretches(double[] point) {
        Eigensystem principal = principal(deformation(point));
        return new double[] {principal.value(0), principal.value(2)};
    }

    public double[] positions(double[] point) {
        return times(free.positions(atoms(point)), deformation(point));
    }

    public double[] cell(double[] point) {
        return times(cell, deformation(point));
    }

    /** The point of another state of the atoms. For cell vectors A h₀, its F is √(AᵀA), which leaves A's rotation out. */
    public double[] pointOf(Structure other) {
        double[] own = vectors(other);
        if (!handedAlike(reference, other)) {
            throw new InvalidInputException(
                    "one cell is right-handed and the other left-handed; list their vectors in the same order");
        }
        double[] map = times(inverse(cell), own);
        Eigensystem squares = principal(CommonOps_DDRM.multTransB(matrix(map), matrix(map), null).data);
        double[] strain = new double[COUNT];
        for (int k = 0; k < COUNT; k++) {
            for (int i = 0; i < 3; i++) {
                double[] axis = squares.vector(i);
                strain[k] += length
                        * weight(k)
                        * (Math.sqrt(squares.value(i)) - 1)
                        * axis[VOIGT[k] / 3]
                        * axis[VOIGT[k] % 3];
            }
        }
        return joined(free.gather(unstrained(other).positions()), strain);
    }

    /** Another state with its fractional coordinates in the start's cell. */
    public Structure unstrained(Structure other) {
        return other.withPositions(times(other.positions(), times(inverse(vectors(other)), cell)))
                .withCell(reference.cell().orElseThrow());
    }

    /**
     * The gradient in these variables, by ∂/∂u = F g and ∂/∂F = W F⁻¹.
     *
     * @param forces the gradient g at the 3N positions
     * @param virial W: the derivative by a strain of the present cell, as a matrix by rows
     */
    public void gradient(double[] point, double[] forces, double[] virial, double[] gradient) {
        double[] deformation = deformation(point);
        System.arraycopy(free.gather(times(forces, deformation)), 0, gradient, 0, free.count());
        double[] slopes = voigt(times(virial, inverse(deformation)));
        for (int k = 0; k < COUNT; k++) {
            gradient[free.count() + k] = weight(k) * slopes[k] / length;
        }
    }

    private double[] deformation(double[] point) {
        double[] deformation = new double[9];
        for (int k = 0; k < COUNT; k++) {
            deformation[VOIGT[k]] = (k < 3 ? 1 : 0) + point[point.length - COUNT + k] / (length * weight(k));
            deformation[transposed(VOIGT[k])] = deformation[VOIGT[k]];
        }
        return deformation;
    }

    /** A shear stands twice in the matrix. */
    private static double weight(int component) {
        return component < 3 ? 1 : Math.sqrt(2);
    }

    private static int transposed(int at) {
        return at % 3 * 3 + at / 3;
    }

    private static Eigensystem principal(double[] symmetric) {
        return Eigensystem.of(matrix(symmetric).get2DData(), 3);
    }

    /** Rows of three numbers times a matrix. */
    private static double[] times(double[] rows, double[] matrix) {
        return CommonOps_DDRM.mult(matrix(rows), matrix(matrix), null).data;
    }

    private static double[] inverse(double[] matrix) {
        var inverse = new DMatrixRMaj(3, 3);
        CommonOps_DDRM.invert(matrix(matrix), inverse);
        return inverse.data;
    }

    private static DMatrixRMaj matrix(double[] rows) {
        return DMatrixRMaj.wrap(rows.length / 3, 3, rows);
    }
}
