package dev.saddler.atoms.internal.potential;

/**
 * Cubic Hermite interpolation of evenly spaced values, as in LAMMPS's EAM styles. Piece m joins values m and m + 1. It
 * is c₀ + c₁t + c₂t² + c₃t³ for t from 0 to 1, and its coefficients start at index 4m, the argument {@code at}.
 */
final class PiecewiseCubics {
    /** The width of the difference stencil. */
    static final int MIN_VALUES = 5;

    private PiecewiseCubics() {}

    /**
     * The 4(n − 1) coefficients for n values. The slopes are (fₘ₋₂ − 8fₘ₋₁ + 8fₘ₊₁ − fₘ₊₂)/12 in the interior,
     * three-point central differences next to the ends, and one-sided differences at the ends.
     */
    static double[] through(double[] f) {
        int last = f.length - 1;
        double[] slopes = new double[f.length];
        slopes[0] = f[1] - f[0];
        slopes[1] = (f[2] - f[0]) / 2;
        slopes[last - 1] = (f[last] - f[last - 2]) / 2;
        slopes[last] = f[last] - f[last - 1];
        for (int m = 2; m < last - 1; m++) {
            slopes[m] = (f[m - 2] - f[m + 2] + 8 * (f[m + 1] - f[m - 1])) / 12;
        }
        double[] pieces = new double[4 * last];
        for (int m = 0; m < last; m++) {
            double rise = f[m + 1] - f[m];
            pieces[4 * m] = f[m];
            pieces[4 * m + 1] = slopes[m];
            pieces[4 * m + 2] = 3 * rise - 2 * slopes[m] - slopes[m + 1];
            pieces[4 * m + 3] = slopes[m] + slopes[m + 1] - 2 * rise;
        }
        return pieces;
    }

    static double value(double[] pieces, int at, double t) {
        return ((pieces[at + 3] * t + pieces[at + 2]) * t + pieces[at + 1]) * t + pieces[at];
    }

    /** The first derivative with respect to t. */
    static double slope(double[] pieces, int at, double t) {
        return (3 * pieces[at + 3] * t + 2 * pieces[at + 2]) * t + pieces[at + 1];
    }

    /** The second derivative with respect to t. */
    static double curvature(double[] pieces, int at, double t) {
        return 6 * pieces[at + 3] * t + 2 * pieces[at + 2];
    }
}
