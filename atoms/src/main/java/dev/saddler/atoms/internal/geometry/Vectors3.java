package dev.saddler.atoms.internal.geometry;

/** Arithmetic on 3-vectors, alone or within flat arrays x₀ y₀ z₀ x₁ y₁ z₁ … of length 3N. */
public final class Vectors3 {
    private Vectors3() {}

    public static double dot(double[] a, int offsetA, double[] b, int offsetB) {
        return a[offsetA] * b[offsetB] + a[offsetA + 1] * b[offsetB + 1] + a[offsetA + 2] * b[offsetB + 2];
    }

    public static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }

    /** The vector from atom {@code from} to atom {@code to}. */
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
     * Selects the points within {@code range} of point {@code i}, among {@code candidates[from]} up to but excluding
     * {@code candidates[to]}. Their indices go to {@code picked} and their squared distances to {@code squares},
     * starting at index {@code at}. Both arrays need space for all candidates.
     *
     * @return the index after the last point written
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
            // Adds 1 if square < range², from the sign bit. A branch here would often be mispredicted.
            n += (int) ((Double.doubleToRawLongBits(square) - limit) >>> (Long.SIZE - 1));
        }
        return n;
    }

    /** The positions minus their centroid, as a new array. */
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
