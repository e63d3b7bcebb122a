package dev.saddler.atoms.internal.geometry;

import dev.saddler.atoms.Cell;
import dev.saddler.atoms.Structure;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Atoms that interact with each other and with no others, so that moving them together costs no energy.
 *
 * @param atoms their indices in the structure, ascending
 * @param shifts for each of them, the lattice vector that joins it to the rest across the cell's faces
 * @param lattice the translations along which they are joined to their own images: none for a molecule, one for a wire,
 *     two for a slab
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and compared by sameAs.
public record Fragment(int[] atoms, double[] shifts, Lattice lattice) {
    /** All atoms of a structure, periodic as its cell says. */
    public static Fragment whole(int atoms, Lattice lattice) {
        return new Fragment(IntStream.range(0, atoms).toArray(), new double[3 * atoms], lattice);
    }

    /** The index, among all 3N coordinates, of one of the fragment's own. */
    public int coordinate(int own) {
        return 3 * atoms[own / 3] + own % 3;
    }

    /** Its positions in one piece, taken from those of all atoms. */
    public double[] positions(double[] all) {
        double[] own = new double[shifts.length];
        Arrays.setAll(own, i -> all[coordinate(i)] + shifts[i]);
        return own;
    }

    /** The inverse of {@link #positions}: writes its positions into those of all atoms. */
    public void place(double[] own, double[] all) {
        for (int i = 0; i < own.length; i++) {
            all[coordinate(i)] = own[i] - shifts[i];
        }
    }

    /** How many of its coordinates are free. */
    public int freeCount(FreeCoordinates free) {
        return (int) IntStream.range(0, shifts.length)
                .filter(i -> free.isFree(coordinate(i)))
                .count();
    }

    /** The fragment alone and in one piece, in the cell of its own lattice. */
    public Structure of(Structure structure) {
        boolean[] allFree = structure.free();
        boolean[] free = new boolean[shifts.length];
        for (int i = 0; i < free.length; i++) {
            free[i] = allFree[coordinate(i)];
        }
        double[] vectors = new double[9];
        boolean[] periodic = new boolean[3];
        for (int axis = 0; axis < lattice.rank(); axis++) {
            System.arraycopy(lattice.vector(axis), 0, vectors, 3 * axis, 3);
            periodic[axis] = true;
        }
        return Structure.of(Arrays.stream(atoms).mapToObj(structure::symbol).toList(), positions(structure.positions()))
                .withFree(free)
                .withCell(Cell.of(vectors, periodic));
    }

    /** Whether both have the same atoms and the same lattice. */
    public boolean sameAs(Fragment other) {
        return Arrays.equals(atoms, other.atoms) && lattice.matches(other.lattice);
    }

    /** A lower bound of the distance between a cluster or a slab and its images in a cell; 0 for any other fragment. */
    double vacuum(double[] all, Lattice cell) {
        double[] own = positions(all);
        if (lattice.rank() == 0) {
            return IntStream.range(0, cell.rank())
                    .mapToDouble(axis -> cell.height(axis) * (1 - extent(atom -> cell.fraction(axis, own, 3 * atom))))
                    .min()
                    .orElse(Double.POSITIVE_INFINITY);
        }
        if (lattice.rank() != 2 || cell.rank() != 3) {
            return 0;
        }
        double[] normal = Vectors3.cross(lattice.vector(0), lattice.vector(1));
        double volume = Vectors.dot(Vectors3.cross(cell.vector(0), cell.vector(1)), cell.vector(2));
        double period = Math.abs(volume) / Vectors.norm(normal);
        Vectors.normalize(normal);
        // Unless a vector of the cell rises by just that, the slab may have images within its own plane.
        boolean alone = IntStream.range(0, 3)
                .anyMatch(axis -> Math.rint(Math.abs(Vectors.dot(cell.vector(axis), normal)) / period) == 1);
        return alone ? period - extent(atom -> Vectors3.dot(own, 3 * atom, normal, 0)) : 0;
    }

    private double extent(IntToDoubleFunction height) {
        DoubleSummaryStatistics heights =
                IntStream.range(0, atoms.length).mapToDouble(height).summaryStatistics();
        return heights.getMax() - heights.getMin();
    }
}
