package dev.saddler.atoms.internal.geometry;

/** Vectors3 sorted into boxes at least a range wide, so that a point's neighbours lie in the 27 boxes around it. */
final class NeighbourBins {
    private final int[] counts = new int[3];
    private final int[] binOf;
    private final int[] first;
    private final int[] members;
    /** Where each box's members begin that have not been asked for yet. */
    private final int[] unvisited;

    NeighbourBins(double[] x, int points, double range) {
        double[] low = new double[3];
        double[] width = new double[3];
        for (int c = 0; c < 3; c++) {
            low[c] = least(x, points, c, 1);
            width[c] = -least(x, points, c, -1) - low[c];
            counts[c] = (int) Math.max(1, Math.min(points, width[c] / range));
        }
        // One far atom must not ask for billions of empty boxes.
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

    /** The least of the points' coordinates c, each times a sign. */
    private static double least(double[] x, int points, int c, double sign) {
        double least = Double.POSITIVE_INFINITY;
        for (int p = 0; p < points; p++) {
            least = Math.min(least, sign * x[3 * p + c]);
        }
        return least;
    }

    /** Appends each point's box along coordinate c to its number. */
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

    /** Writes the later points in the boxes around a point, and returns their number. Vectors3 must be asked in order. */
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
