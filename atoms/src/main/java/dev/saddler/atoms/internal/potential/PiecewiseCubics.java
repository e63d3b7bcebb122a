package dev.saddler.atoms.internal.potential;

/** Piecewise cubics through evenly spaced values. A piece is four coefficients of t from 0 to 1, lowest power first. */
final class PiecewiseCubics {
    /** The fewest values that the slopes' differences need. */
    static final int MIN_VALUES = 5;

    private PiecewiseCubics() {}

    /** Hermite pieces with LAMMPS's slopes: differences over five points, and over fewer at the ends. */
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

    /** The first derivative by t. */
    static double slope(double[] pieces, int at, double t) {
        return (3 * pieces[at + 3] * t + 2 * pieces[at + 2]) * t + pieces[at + 1];
    }

    /** The second derivative by t. */
    static double curvature(double[] pieces, int at, double t) {
        return 6 * pieces[at + 3] * t + 2 * pieces[at + 2];
    }
}
