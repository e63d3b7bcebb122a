package dev.saddler.atoms.internal.geometry;

import dev.saddler.atoms.Structure;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The periodic vectors aₖ of a structure (none, or up to three), with their duals bₖ, for which bₖ · aₗ = δₖₗ. */
public final class Lattice {
    /** The relative tolerance for equal cell vectors and their scalar products. Files round them to a few digits. */
    public static final double SAME_CELL = 1e-5;

    private final double[][] vectors;
    private final double[][] duals;

    /** The same lattice with the shortest basis. It is this object if the vectors cannot be shortened. */
    private final Lattice reduced;
    /** The sums of the vectors with coefficients −1, 0 and 1, one of each opposite two, the vectors themselves first. */
    private final List<double[]> neighbours = new ArrayList<>();
    /** A difference whose square is below this is a minimum image: a quarter of the least square among those sums. */
    private final double safeSquare;

    public Lattice(Structure structure) {
        this(structure.cell().stream()
                .flatMap(cell -> IntStream.range(0, 3).filter(cell::periodic).mapToObj(cell::vector))
                .toArray(double[][]::new));
    }

    Lattice(double[][] vectors) {
        this.vectors = vectors;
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
        neighbours.addAll(List.of(vectors));
        for (int axis = 1; axis < vectors.length; axis++) {
            for (double[] other : sums(Arrays.copyOf(vectors, axis))) {
                neighbours.add(Vectors.sum(vectors[axis], 1, other));
            }
        }
        safeSquare = neighbours.stream()
                .mapToDouble(vector -> Vectors.dot(vector, vector) / 4)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        double[][] shortest = vectors.clone();
        reduced = shorten(shortest) ? new Lattice(shortest) : this;
    }

    /** The sums of some vectors with coefficients −1, 0 and 1, without the empty sum. */
    private static List<double[]> sums(double[][] vectors) {
        List<double[]> sums = new ArrayList<>();
        for (double[] vector : vectors) {
            for (double[] earlier : List.copyOf(sums)) {
                sums.add(Vectors.sum(earlier, 1, vector));
                sums.add(Vectors.sum(earlier, -1, vector));
            }
            sums.add(vector);
            sums.add(Vectors.scale(vector.clone(), -1));
        }
        return sums;
    }

    /**
     * Minkowski's reduction, in place: a multiple of a sum of the other vectors is subtracted from each while that
     * shortens it. In up to three dimensions the coefficients −1, 0 and 1 suffice. Returns whether anything changed.
     */
    private static boolean shorten(double[][] basis) {
        boolean changed = false;
        for (int axis = 0, unchanged = 0; unchanged < basis.length; axis = (axis + 1) % basis.length) {
            List<double[]> others = new ArrayList<>(List.of(basis));
            double[] vector = others.remove(axis);
            double[] best = sums(others.toArray(double[][]::new)).stream()
                    .map(sum -> Vectors.sum(vector, -Math.rint(Vectors.dot(vector, sum) / Vectors.dot(sum, sum)), sum))
                    .min(Comparator.comparingDouble(Vectors::norm))
                    .orElse(vector);
            if (Vectors.norm(best) < (1 - SAME_CELL) * Vectors.norm(vector)) {
                basis[axis] = best;
                changed = true;
                unchanged = 0;
            } else {
                unchanged++;
            }
        }
        return changed;
    }

    /** The same lattice with the shortest basis vectors, however skewed the cell is. */
    public Lattice reduced() {
        return reduced;
    }

    /** The number of periodic directions. */
    public int rank() {
        return vectors.length;
    }

    /** Whether both have the same translations, whichever cells describe them. */
    public boolean matches(Lattice other) {
        return rank() == other.rank() && contains(other) && other.contains(this);
    }

    private boolean contains(Lattice other) {
        return Arrays.stream(other.vectors).allMatch(vector -> {
            double[] rest = vector.clone();
            minimumImage(rest, 0);
            return Vectors.norm(rest) <= SAME_CELL * Vectors.norm(vector);
        });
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
     * Replaces the difference of positions at {@code offset} by its minimum image. The fractional coordinates in the
     * reduced cell are rounded first, and then the vectors to its neighbours are subtracted while that shortens it.
     */
    public void minimumImage(double[] difference, int offset) {
        reduced.wrap(difference, offset);
    }

    private void wrap(double[] difference, int offset) {
        for (int axis = 0; axis < rank(); axis++) {
            subtract(difference, offset, Math.rint(fraction(axis, difference, offset)), vectors[axis]);
        }
        // In an oblique cell the rounded image can still be one vector away from the shortest.
        for (boolean shorter = rank() > 1;
                shorter && Vectors3.dot(difference, offset, difference, offset) > safeSquare; ) {
            shorter = false;
            for (double[] vector : neighbours) {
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
