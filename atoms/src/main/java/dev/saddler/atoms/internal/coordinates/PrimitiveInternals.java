package dev.saddler.atoms.internal.coordinates;

import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;

/**
 * Primitive internal coordinates and their gradients, which are the rows of Wilson's B matrix. Each method takes the
 * positions of its two, three or four atoms in {@code x} (6, 9 or 12 numbers), overwrites as many numbers of {@code
 * gradient}, and returns the value. Angles are in radians. Where a coordinate is not differentiable, such as a straight
 * angle, the gradient is zero.
 */
public final class PrimitiveInternals {
    /** Below this sine, three atoms are collinear to within rounding. */
    private static final double STRAIGHT = 1e-9;

    private PrimitiveInternals() {}

    /** The distance r = |x₁ − x₀|. */
    public static double bond(double[] x, double[] gradient) {
        double[] d = Vectors3.between(x, 0, 1);
        double r = Vectors.norm(d);
        for (int c = 0; c < 3; c++) {
            gradient[c] = -d[c] / r;
            gradient[3 + c] = d[c] / r;
        }
        return r;
    }

    /** The angle θ = atan2(|u × v|, u · v) at the second atom, from 0 to π, where u and v point to the other two. */
    public static double angle(double[] x, double[] gradient) {
        double[] u = Vectors3.between(x, 1, 0);
        double[] v = Vectors3.between(x, 1, 2);
        double a = Vectors.norm(u);
        double b = Vectors.norm(v);
        double cosine = Vectors.dot(u, v) / (a * b);
        double sine = Vectors.norm(Vectors3.cross(u, v)) / (a * b);
        double inverse = sine > STRAIGHT ? 1 / sine : 0;
        for (int c = 0; c < 3; c++) {
            gradient[c] = (cosine * u[c] / a - v[c] / b) * inverse / a;
            gradient[6 + c] = (cosine * v[c] / b - u[c] / a) * inverse / b;
            gradient[3 + c] = -gradient[c] - gradient[6 + c];
        }
        return Math.atan2(sine, cosine);
    }

    /**
     * The dihedral φ = atan2(|b₂| b₁ · (b₂ × b₃), (b₁ × b₂) · (b₂ × b₃)) of three consecutive bonds, from −π to π. It
     * is positive if, seen along b₂, the far bond lies clockwise of the near one. The gradient has no singularity at 0
     * or π (Blondel and Karplus, J. Comput. Chem. 17, 1132 (1996)).
     */
    public static double dihedral(double[] x, double[] gradient) {
        double[] near = Vectors3.between(x, 0, 1);
        double[] axis = Vectors3.between(x, 1, 2);
        double[] far = Vectors3.between(x, 2, 3);
        double[] m = Vectors3.cross(near, axis);
        double[] n = Vectors3.cross(axis, far);
        double square = Vectors.dot(axis, axis);
        double length = Math.sqrt(square);
        boolean defined = Math.min(Vectors.norm(m), Vectors.norm(n)) > STRAIGHT * square;
        double first = defined ? -length / Vectors.dot(m, m) : 0;
        double last = defined ? length / Vectors.dot(n, n) : 0;
        double before = Vectors.dot(near, axis) / square;
        double after = Vectors.dot(far, axis) / square;
        for (int c = 0; c < 3; c++) {
            gradient[c] = first * m[c];
            gradient[9 + c] = last * n[c];
            gradient[3 + c] = -(1 + before) * gradient[c] + after * gradient[9 + c];
            gradient[6 + c] = before * gradient[c] - (1 + after) * gradient[9 + c];
        }
        return Math.atan2(length * Vectors.dot(near, n), Vectors.dot(m, n));
    }

    /**
     * The triple product e₁ · (e₂ × e₃) of the unit vectors from the first atom to the others; 0 if they are coplanar.
     */
    public static double outOfPlane(double[] x, double[] gradient) {
        double[][] units = new double[3][];
        double[] lengths = new double[3];
        for (int k = 0; k < 3; k++) {
            units[k] = Vectors3.between(x, 0, k + 1);
            lengths[k] = Vectors.norm(units[k]);
            Vectors.scale(units[k], 1 / lengths[k]);
        }
        double volume = Vectors.dot(units[0], Vectors3.cross(units[1], units[2]));
        Arrays.fill(gradient, 0, 3, 0);
        for (int k = 0; k < 3; k++) {
            double[] normal = Vectors3.cross(units[(k + 1) % 3], units[(k + 2) % 3]);
            for (int c = 0; c < 3; c++) {
                gradient[3 * k + 3 + c] = (normal[c] - volume * units[k][c]) / lengths[k];
                gradient[c] -= gradient[3 * k + 3 + c];
            }
        }
        return volume;
    }

    /**
     * One Cartesian component of e₀ + e₂, the sum of the unit vectors from the second atom to the others. Unlike the
     * angle, it is smooth where the three atoms are collinear.
     */
    public static double linearBend(double[] x, int component, double[] gradient) {
        double sum = 0;
        Arrays.fill(gradient, 3, 6, 0);
        for (int end = 0; end <= 2; end += 2) {
            double[] u = Vectors3.between(x, 1, end);
            double r = Vectors.norm(u);
            sum += u[component] / r;
            for (int c = 0; c < 3; c++) {
                gradient[3 * end + c] = ((c == component ? 1 : 0) - u[component] * u[c] / (r * r)) / r;
                gradient[3 + c] -= gradient[3 * end + c];
            }
        }
        return sum;
    }
}
