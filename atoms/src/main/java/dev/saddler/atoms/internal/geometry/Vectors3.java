package dev.saddler.atoms.internal.geometry;

/** Geometry on vectors of three numbers, alone or within flat arrays of positions. */
public final class Vectors3 {
    private Vectors3() {}

    public static double dot(double[] a, int offsetA, double[] b, int offsetB) {
        return a[offsetA] * b[offsetB] + a[offsetA + 1] * b[offsetB + 1] + a[offsetA + 2] * b[offsetB + 2];
    }

    public static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }

    /** The position of atom {@code to} less that of atom {@code from}. */
    public static double[] between(double[] x, int from, int to) {
        return new double[] {x[3 * to] - x[3 * from], x[3 * to + 1] - x[3 * from + 1], x[3 * to + 2] - x[3 * from + 2]};
    }

    public static double squaredDistance(double[] x, int a, int b) {
        double dx = x[3 * a] - x[3 * b];
        double dy = x[3 * a + 1] - x[3 * b + 1];
        double dz = x[3 * a + 2] - x[3 * b + 2];
        return dx * dx + dy * dy + dz * dz;
    }

    /**
     * Picks those of the points {@code candidates[from]} up to {@code to} that lie within a range of point {@code i}.
     * It writes them and their squared distances from {@code at} on, needs room for all, and returns where they end.
     */
    static int select(
            double[] x,
            int i,
            int[] candidates,
            int from,
            int to,
            double range,
            int[] picked,
            double[] squares,
            int at) {
        double ownX = x[3 * i];
        double ownY = x[3 * i + 1];
        double ownZ = x[3 * i + 2];
        long limit = Double.doubleToRawLongBits(range * range);
        int n = at;
        for (int p = from; p < to; p++) {
            int point = candidates[p];
            double a = x[3 * point] - ownX;
            double b = x[3 * point + 1] - ownY;
            double c = x[3 * point + 2] - ownZ;
            double square = a * a + b * b + c * c;
            picked[n] = point;
            squares[n] = square;
            // Counts the point if it is in range, without a branch, which a processor could not predict.
            n += (int) ((Double.doubleToRawLongBits(square) - limit) >>> (Long.SIZE - 1));
        }
        return n;
    }

    /** The positions less their mean, as a new array. */
    public static double[] centred(double[] x) {
        double[] mean = new double[3];
        for (int i = 0; i < x.length; i++) {
            mean[i % 3] += 3 * x[i] / x.length;
        }
        double[] centred = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            centred[i] = x[i] - mean[i % 3];
        }
        return centred;
    }

    /** The greatest length among the N vectors of an array of 3N numbers. */
    public static double maxNorm(double[] vectors) {
        double largest = 0;
        for (int i = 0; i < vectors.length; i += 3) {
            largest = Math.max(largest, dot(vectors, i, vectors, i));
        }
        return Math.sqrt(largest);
    }
}
