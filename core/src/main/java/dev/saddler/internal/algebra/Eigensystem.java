package dev.saddler.internal.algebra;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;

/** The eigenvalues of a symmetric matrix, ascending, with orthonormal eigenvectors. */
public final class Eigensystem {
    private final double[] values;
    private final double[][] vectors;

    private Eigensystem(double[] values, double[][] vectors) {
        this.values = values;
        this.vectors = vectors;
    }

    /**
     * Decomposes the leading {@code size} rows and columns, of which only the lower triangle is read.
     *
     * @throws NotFiniteException if an entry is not finite
     */
    public static Eigensystem of(double[][] matrix, int size) {
        double largest = largestEntry(matrix, size);
        if (!Double.isFinite(largest)) {
            throw new NotFiniteException();
        }
        var decomposition = new SymmetricQRAlgorithmDecomposition_DDRM(true);
        decomposition.setComputeVectorsWithValues(true);
        if (size > 0 && !decomposition.decompose(divided(matrix, size, largest))) {
            throw new NotFiniteException();
        }
        return sorted(decomposition, size, largest);
    }

    private static double largestEntry(double[][] matrix, int size) {
        double largest = Double.MIN_NORMAL;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                largest = Math.max(largest, Math.abs(matrix[i][j]));
            }
        }
        return largest;
    }

    private static DMatrixRMaj divided(double[][] matrix, int size, double divisor) {
        DMatrixRMaj scaled = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                scaled.data[i * size + j] = matrix[i][j] / divisor;
                scaled.data[j * size + i] = matrix[i][j] / divisor;
            }
        }
        return scaled;
    }

    private static Eigensystem sorted(SymmetricQRAlgorithmDecomposition_DDRM decomposition, int size, double scale) {
        double[] values = new double[size];
        double[][] vectors = new double[size][];
        // An insertion sort costs nothing beside the decomposition, and boxes nothing.
        for (int i = 0; i < size; i++) {
            double value = decomposition.getEigenvalue(i).real * scale;
            int place = i;
            for (; place > 0 && values[place - 1] > value; place--) {
                values[place] = values[place - 1];
                vectors[place] = vectors[place - 1];
            }
            values[place] = value;
            vectors[place] = decomposition.getEigenVector(i).data;
        }
        return new Eigensystem(values, vectors);
    }

    public int size() {
        return values.length;
    }

    public double value(int i) {
        return values[i];
    }

    /** The eigenvector itself, not a copy. */
    public double[] vector(int i) {
        return vectors[i];
    }

    /** The {@code count} lowest eigenvalues, or all if there are fewer. */
    public double[] lowest(int count) {
        return Arrays.copyOf(values, Math.min(count, values.length));
    }

    public int countBelow(double bound) {
        int count = 0;
        while (count < values.length && values[count] < bound) {
            count++;
        }
        return count;
    }

    public double largestMagnitude() {
        return values.length == 0 ? 0 : Math.max(-values[0], values[values.length - 1]);
    }

    /** The components of {@code vector} along the eigenvectors. */
    public double[] components(double[] vector) {
        return Vectors.dots(vector, Arrays.asList(vectors));
    }

    /** The vector with these components along the eigenvectors. */
    public double[] combine(double[] components) {
        double[] vector = new double[values.length];
        Vectors.addAll(vector, 1, components, Arrays.asList(vectors));
        return vector;
    }
}
