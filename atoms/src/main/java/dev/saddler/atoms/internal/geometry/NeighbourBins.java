package dev.saddler.atoms.internal.geometry;

/**
 * A cell list: points sorted by counting into bins that are at least one range wide. All neighbours of a point then lie
 * in the 27 bins around it, so finding all pairs takes linear time.
 */
final class NeighbourBins {
    /** The number of bins along x, y and z. */
    private final int[] counts = new int[3];

    private final int[] binOf;
    /** The points of bin b are {@code members[first[b]]} up to but excluding {@code members[first[b + 1]]}. */
    private final int[] first;

    private final int[] members;
    /** For each bin, the position in {@code members} of its first point that has not been queried. */
    private final int[] unvisited;

    NeighbourBins(double[] x, int points, double range) {
        double[] low = new double[3];
        double[] width = new double[3];
        for (int c = 0; c < 3; c++) {
            low[c] = least(x, points, c, 1);
            width[c] = -least(x, points, c, -1) - low[c];
            counts[c] = (int) Math.max(1, Math.min(points, width[c] / range));
        }
        // Cap the number of bins, since one distant atom would otherwise require billions of empty ones.
        while ((double) counts[0] * counts[1] * counts[2] > 8.0 * points) {
            int widest = counts[0] >= Math.max(counts[1], counts[2]) ? 0 : counts[1] >= counts[2] ? 1 : 2;
            counts[widest] /= 2;
        }
        binOf = new int[points];
        for (int c = 0; c < 3; c++) {
            binAlong(x, c, low[c], width[c]);
        }
        first = offsets(binOf, counts[0] * counts[1] * counts[2]);
        unvisited = first.clone();
        members = sorted(binOf, first.clone());
    }

    /** The minimum over the points of sign · coordinate c. */
    private static double least(double[] x, int points, int c, double sign) {
        double least = Double.POSITIVE_INFINITY;
        for (int p = 0; p < points; p++) {
            least = Math.min(least, sign * x[3 * p + c]);
        }
        return least;
    }

    /** Appends each point's bin along coordinate c to its row-major bin number. */
    private void binAlong(double[] x, int c, double low, double width) {
        int bins = counts[c];
        for (int p = 0; p < binOf.length; p++) {
            binOf[p] = binOf[p] * bins + Math.min(bins - 1, (int) ((x[3 * p + c] - low) / width * bins));
        }
    }

    private static int[] offsets(int[] binOf, int bins) {
        int[] first = new int[bins + 1];
        for (int bin : binOf) {
            first[bin + 1]++;
        }
        for (int bin = 1; bin < first.length; bin++) {
            first[bin] += first[bin - 1];
        }
        return first;
    }

    private static int[] sorted(int[] binOf, int[] next) {
        int[] members = new int[binOf.length];
        for (int p = 0; p < binOf.length; p++) {
            members[next[binOf[p]]++] = p;
        }
        return members;
    }

    /**
     * Writes the points of higher index in the 27 bins around a point to {@code found}, and returns their number.
     * Points must be queried in ascending order, each once.
     */
    int candidatesAfter(int point, int[] found) {
        unvisited[binOf[point]]++;
        int k = binOf[point] % counts[2];
        int j = binOf[point] / counts[2] % counts[1];
        int i = binOf[point] / counts[2] / counts[1];
        int count = 0;
        for (int a = Math.max(0, i - 1); a <= Math.min(counts[0] - 1, i + 1); a++) {
            for (int b = Math.max(0, j - 1); b <= Math.min(counts[1] - 1, j + 1); b++) {
                int row = (a * counts[1] + b) * counts[2];
                for (int bin = row + Math.max(0, k - 1); bin <= row + Math.min(counts[2] - 1, k + 1); bin++) {
                    int length = first[bin + 1] - unvisited[bin];
                    System.arraycopy(members, unvisited[bin], found, count, length);
                    count += length;
                }
            }
        }
        return count;
    }
}
