package dev.saddler.atoms.internal.geometry;

import dev.saddler.internal.algebra.Eigensystem;
import dev.saddler.internal.algebra.Vectors;
import java.util.function.IntToDoubleFunction;

/** The map x ↦ R x + t, applied to each atom. R is orthogonal (a rotation or a reflection), and stored by rows. */
public final class Isometry {
    public static final Isometry IDENTITY = new Isometry(new double[] {1, 0, 0, 0, 1, 0, 0, 0, 1}, new double[3]);

    private final double[] matrix;
    private final double[] shift;

    private Isometry(double[] matrix, double[] shift) {
        this.matrix = matrix;
        this.shift = shift;
    }

    /**
     * The linear map R = Σₖ imageₖ dualₖᵀ that takes three independent vectors to their images, where dualₖ is the dual
     * basis. The images must have the same lengths and angles.
     */
    public static Isometry mapping(double[][] basis, double[][] images) {
        double[] matrix = new double[9];
        for (int k = 0; k < 3; k++) {
            double[] dual = Vectors3.cross(basis[(k + 1) % 3], basis[(k + 2) % 3]);
            Vectors.scale(dual, 1 / Vectors.dot(dual, basis[k]));
            for (int i = 0; i < 9; i++) {
                matrix[i] += images[k][i / 3] * dual[i % 3];
            }
        }
        return new Isometry(matrix, new double[3]);
    }

    /**
     * The proper rotation and translation that minimise Σᵢ wᵢ |R movingᵢ + t − fixedᵢ|², for two arrays of 3N
     * positions. The rotation's quaternion is the eigenvector of the largest eigenvalue of a symmetric 4 × 4 matrix
     * built from the covariance of the two sets (Horn, J. Opt. Soc. Am. A 4, 629 (1987)).
     */
    public static Isometry bestFit(double[] moving, double[] fixed, IntToDoubleFunction weight) {
        double[] from = mean(moving, weight);
        double[] to = mean(fixed, weight);
        double[][] s = new double[3][3];
        for (int atom = 0; 3 * atom < moving.length; atom++) {
            for (int i = 0; i < 9; i++) {
                s[i / 3][i % 3] += weight.applyAsDouble(atom)
                        * (moving[3 * atom + i / 3] - from[i / 3])
                        * (fixed[3 * atom + i % 3] - to[i % 3]);
            }
        }
        double[][] lowerTriangle = {
            {s[0][0] + s[1][1] + s[2][2]},
            {s[1][2] - s[2][1], s[0][0] - s[1][1] - s[2][2]},
            {s[2][0] - s[0][2], s[0][1] + s[1][0], s[1][1] - s[0][0] - s[2][2]},
            {s[0][1] - s[1][0], s[2][0] + s[0][2], s[1][2] + s[2][1], s[2][2] - s[0][0] - s[1][1]}
        };
        return rotation(Eigensystem.of(lowerTriangle, 4).vector(3)).translated(from, to);
    }

    /** The rotation of the unit quaternion (w, x, y, z). */
    private static Isometry rotation(double[] quaternion) {
        double w = quaternion[0];
        double x = quaternion[1];
        double y = quaternion[2];
        double z = quaternion[3];
        double[] matrix = {
            1 - 2 * (y * y + z * z),
            2 * (x * y - w * z),
            2 * (x * z + w * y),
            2 * (x * y + w * z),
            1 - 2 * (x * x + z * z),
            2 * (y * z - w * x),
            2 * (x * z - w * y),
            2 * (y * z + w * x),
            1 - 2 * (x * x + y * y)
        };
        return new Isometry(matrix, new double[3]);
    }

    /** The weighted centroid Σ wᵢ xᵢ / Σ wᵢ of 3N positions. */
    public static double[] mean(double[] x, IntToDoubleFunction weight) {
        double[] sum = new double[3];
        double total = 0;
        for (int atom = 0; 3 * atom < x.length; atom++) {
            double w = weight.applyAsDouble(atom);
            total += w;
            for (int c = 0; c < 3; c++) {
                sum[c] += w * x[3 * atom + c];
            }
        }
        return Vectors.scale(sum, 1 / total);
    }

    /** The same R, with the translation that takes {@code place} to {@code image}. */
    public Isometry translated(double[] place, double[] image) {
        return new Isometry(matrix, Vectors.sum(image, -1, new Isometry(matrix, new double[3]).apply(place)));
    }

    /** The images of 3N positions, as a new array. */
    public double[] apply(double[] x) {
        double[] moved = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            moved[i] = Vectors3.dot(matrix, 3 * (i % 3), x, i - i % 3) + shift[i % 3];
        }
        return moved;
    }
}
