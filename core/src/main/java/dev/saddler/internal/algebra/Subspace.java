package dev.saddler.internal.algebra;

import dev.saddler.LinearMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The Rayleigh-Ritz method: a growing orthonormal basis V with its images H V under a symmetric map, and the small matrix VᵀH V. Its arrays are
 * reused after a {@link #reset}. "Coordinates" are coefficients of the basis vectors.
 */
public final class Subspace {
    /** The numbers that a basis may hold: 32 MiB, and as much again in images. */
    private static final int STORAGE = 1 << 22;

    /**
     * With fewer vectors restarts cost products; with more, the small eigenproblem costs more than they save. So the capacity starts at the least, and grows by GROWTH with each restart, since only a hard problem needs many.
     */
    private static final int LEAST_CAPACITY = 10;

    private static final int MOST_CAPACITY = 30;
    private static final int GROWTH = 2;

    /** The numbers of each vector that a change of basis handles at a time, to stay in cache and in place. */
    private static final int BLOCK = 512;

    private final int dimension;
    private final List<double[]> vectors = new ArrayList<>();
    private final List<double[]> images = new ArrayList<>();
    private double[][] matrix = new double[0][];
    private int size;
    private int capacity = LEAST_CAPACITY;
    private LinearMap map;
    private List<double[]> excluded;
    private @Nullable Eigensystem eigensystem;

    /** An empty subspace, orthogonal to the orthonormal directions {@code excluded}. */
    public Subspace(int dimension, LinearMap map, List<double[]> excluded) {
        this.dimension = dimension;
        this.map = map;
        this.excluded = excluded;
    }

    /** Empties the subspace, for another map. */
    public void reset(LinearMap newMap, List<double[]> newExcluded) {
        map = newMap;
        excluded = newExcluded;
        size = 0;
        eigensystem = null;
    }

    public int size() {
        return size;
    }

    public int dimension() {
        return dimension;
    }

    /** Whether the basis spans everything that is not excluded. */
    public boolean complete() {
        return size + excluded.size() >= dimension;
    }

    /** Whether it is time to {@link #compress} a subspace that is wanted for this many modes. */
    public boolean needsRestart(int modes) {
        // A small space may fill up, which makes it exact whatever the conditioning.
        return dimension > MOST_CAPACITY && size >= 2 * modes + capacity;
    }

    /** The vectors that it holds before a restart, beside those of the modes. It grows with each restart. */
    public int capacity() {
        return capacity;
    }

    /** Takes over the {@link #capacity} of an earlier subspace. */
    public void growTo(int earlier) {
        capacity = Math.max(capacity, earlier);
    }

    /** Adds a direction at the cost of one product. Returns false, at no cost, if it is in the span already. */
    public boolean add(double[] direction) {
        if (!orthonormalize(direction, null)) {
            return false;
        }
        map.apply(vectors.get(size), images.get(size));
        accept();
        return true;
    }

    /** Adds a direction, orthogonal to the excluded ones, whose image is known. */
    public void addKnown(double[] direction, double[] image) {
        if (orthonormalize(direction, image)) {
            accept();
        }
    }

    /** Adds the image of the newest vector: one Lanczos step. */
    public boolean extend() {
        return add(images.get(size - 1));
    }

    /** Adds directions until the subspace has {@code wanted} of them, or is complete. */
    public void fillTo(int wanted, Supplier<double[]> directions) {
        while (size < wanted && !complete()) {
            add(directions.get());
        }
    }

    /** Adds coordinate axes until the subspace is complete, which makes its eigensystem exact. */
    public void fill() {
        double[] axis = new double[dimension];
        for (int i = 0; i < dimension && !complete(); i++) {
            axis[i] = 1;
            add(axis);
            axis[i] = 0;
        }
    }

    private boolean orthonormalize(double[] direction, double @Nullable [] knownImage) {
        if (complete()) {
            return false;
        }
        if (size == vectors.size()) {
            vectors.add(new double[dimension]);
            images.add(new double[dimension]);
        }
        double[] vector = vectors.get(size);
        double[] image = images.get(size);
        Vectors.copy(direction, vector);
        if (knownImage != null) {
            Vectors.copy(knownImage, image);
        }
        double original = Vectors.norm(vector);
        double length = original;
        // One pass leaves an error in proportion to what it cancelled, so a deep cancellation needs a second.
        for (int pass = 0; pass < 2 && (pass == 0 || length < 0.1 * original); pass++) {
            Vectors.project(vector, excluded);
            if (knownImage == null) {
                Vectors.project(vector, vectors.subList(0, size));
            }
            for (int i = 0; i < size && knownImage != null; i++) {
                double overlap = Vectors.dot(vector, vectors.get(i));
                Vectors.add(vector, -overlap, vectors.get(i));
                Vectors.add(image, -overlap, images.get(i));
            }
            length = Vectors.norm(vector);
        }
        // Cancellation magnifies the error of a known image, so such a direction has to be clearly new.
        if (!(length > (knownImage == null ? Vectors.DEPENDENT : 0.02) * original)) {
            return false;
        }
        Vectors.scale(vector, 1 / length);
        if (knownImage != null) {
            Vectors.scale(image, 1 / length);
        }
        return true;
    }

    private void accept() {
        if (matrix.length <= size) {
            matrix = Arrays.copyOf(matrix, 2 * size + 8);
        }
        matrix[size] = Vectors.dots(images.get(size), vectors.subList(0, size + 1));
        size++;
        eigensystem = null;
    }

    /** The Ritz values, with the coordinates of their vectors. */
    public Eigensystem eigensystem() {
        if (eigensystem == null) {
            eigensystem = Eigensystem.of(matrix, size);
        }
        return eigensystem;
    }

    /** Returns Vᵀ v. */
    public double[] coordinates(double[] vector) {
        return Vectors.dots(vector, vectors.subList(0, size));
    }

    /** Overwrites {@code vector} with V c, and returns it. */
    public double[] vector(double[] coordinates, double[] vector) {
        return combine(vectors, coordinates, vector);
    }

    /** Overwrites {@code image} with H V c, and returns it. */
    public double[] image(double[] coordinates, double[] image) {
        return combine(images, coordinates, image);
    }

    /** The i-th Ritz vector, as a new array. */
    public double[] mode(int i) {
        return vector(eigensystem().vector(i), new double[dimension]);
    }

    /** The {@code count} lowest Ritz vectors, or all if there are fewer, as new arrays. */
    public List<double[]> modes(int count) {
        return IntStream.range(0, Math.min(count, size)).mapToObj(this::mode).toList();
    }

    /**
     * Overwrites {@code residual} with the part of H V c outside the subspace, and returns its norm. For a Ritz vector
     * u that is H u − θ u.
     */
    public double residual(double[] coordinates, double[] residual) {
        image(coordinates, residual);
        Vectors.addAll(residual, -1, multiply(coordinates), vectors);
        return Vectors.norm(residual);
    }

    /** Returns VᵀH V c. */
    public double[] multiply(double[] coordinates) {
        double[] product = new double[size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                product[i] += (j <= i ? matrix[i][j] : matrix[j][i]) * coordinates[j];
            }
        }
        return product;
    }

    /** Shrinks the subspace to the span of these coordinates, at no cost in products. Missing coordinates are zero. */
    public void compress(List<double[]> keep) {
        capacity = Math.max(LEAST_CAPACITY, Math.min(capacity + GROWTH, Math.min(MOST_CAPACITY, STORAGE / dimension)));
        List<double[]> padded = new ArrayList<>();
        keep.forEach(coordinates -> padded.add(Arrays.copyOf(coordinates, size)));
        List<double[]> kept = Vectors.orthonormalize(padded);
        List<double[]> products = kept.stream().map(this::multiply).toList();
        rotate(vectors, kept);
        rotate(images, kept);
        size = kept.size();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = Vectors.dot(kept.get(i), products.get(j));
            }
        }
        eigensystem = null;
    }

    /** The coordinates of the {@code count} lowest Ritz vectors, in a list that may be added to. */
    public List<double[]> lowest(int count) {
        return new ArrayList<>(IntStream.range(0, Math.min(count, size))
                .mapToObj(eigensystem()::vector)
                .toList());
    }

    private void rotate(List<double[]> basis, List<double[]> coordinates) {
        double[][] old = new double[size][Math.min(BLOCK, dimension)];
        double[] sum = new double[Math.min(BLOCK, dimension)];
        for (int from = 0; from < dimension; from += BLOCK) {
            int length = Math.min(BLOCK, dimension - from);
            for (int i = 0; i < size; i++) {
                System.arraycopy(basis.get(i), from, old[i], 0, length);
            }
            for (int j = 0; j < coordinates.size(); j++) {
                Arrays.fill(sum, 0);
                for (int i = 0; i < size; i++) {
                    Vectors.add(sum, coordinates.get(j)[i], old[i]);
                }
                System.arraycopy(sum, 0, basis.get(j), from, length);
            }
        }
    }

    private static double[] combine(List<double[]> basis, double[] coordinates, double[] sum) {
        Arrays.fill(sum, 0);
        Vectors.addAll(sum, 1, coordinates, basis);
        return sum;
    }
}
