package dev.saddler.atoms;

import dev.saddler.InvalidInputException;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;

/** Three cell vectors, each with a flag that says whether the structure is periodic along it. Immutable. */
public final class Cell {
    /** The periodic vectors count as dependent if, scaled to unit length, they span a smaller volume (or area). */
    private static final double MIN_VOLUME = 1e-6;

    private final double[] vectors;
    private final boolean[] periodic;

    private Cell(double[] vectors, boolean[] periodic) {
        this.vectors = vectors;
        this.periodic = periodic;
    }

    /**
     * Makes a cell.
     *
     * @param vectors ax ay az bx by bz cx cy cz; a vector that is not periodic may be zero
     * @param periodic one flag for each vector
     * @throws InvalidInputException if the periodic vectors are not independent
     */
    public static Cell of(double[] vectors, boolean[] periodic) {
        if (vectors.length != 9
                || periodic.length != 3
                || !Arrays.stream(vectors).allMatch(Double::isFinite)) {
            throw new InvalidInputException("the cell has " + vectors.length + " numbers and " + periodic.length
                    + " periodic flags; give 9 finite numbers (ax ay az bx by bz cx cy cz) and 3 flags");
        }
        Cell cell = new Cell(vectors.clone(), periodic.clone());
        if (!(cell.span() > MIN_VOLUME)) {
            throw new InvalidInputException(
                    "the cell's periodic vectors are zero or dependent; correct the Lattice, or turn pbc off along them");
        }
        return cell;
    }

    /** The vector a, b or c, for an axis of 0, 1 or 2. */
    public double[] vector(int axis) {
        return Arrays.copyOfRange(vectors, 3 * axis, 3 * axis + 3);
    }

    public boolean periodic(int axis) {
        return periodic[axis];
    }

    /** Whether the structure repeats along any vector. */
    public boolean anyPeriodic() {
        return periodic[0] || periodic[1] || periodic[2];
    }

    /** √det G, for the Gram matrix G of the periodic unit vectors: 1 if they are orthogonal, 0 or NaN if dependent. */
    private double span() {
        double ab = cosine(0, 1);
        double ac = cosine(0, 2);
        double bc = cosine(1, 2);
        double diagonal = 1;
        for (int axis = 0; axis < 3; axis++) {
            diagonal *= periodic[axis] ? cosine(axis, axis) : 1;
        }
        return Math.sqrt(diagonal + 2 * ab * ac * bc - ab * ab - ac * ac - bc * bc);
    }

    private double cosine(int i, int j) {
        return periodic[i] && periodic[j] ? dot(i, j) / Math.sqrt(dot(i, i) * dot(j, j)) : 0;
    }

    private double dot(int i, int j) {
        return Vectors.dot(vector(i), vector(j));
    }
}
