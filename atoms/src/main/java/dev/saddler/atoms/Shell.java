package dev.saddler.atoms;

/**
 * The partners within a cutoff of one atom, or of several atoms in a row: a workspace that is filled again and again.
 * Several atoms make the loops over it long enough for vector instructions.
 */
final class Shell {
    /** The pairs of a batch. Its arrays then stay in the fastest cache. */
    private static final int BATCH = 384;

    /** The number of partners. */
    int count;

    /** Each partner's atom. */
    int[] atom = new int[0];

    /** Each partner's position less the central atom's, and its squared length. */
    double[] dx = new double[0];

    double[] dy = dx;
    double[] dz = dx;
    double[] squares = dx;

    /** Room for a number or two for each partner. */
    double[] energies = dx;

    double[] slopes = dx;

    /** The partners of the k-th atom of a batch lie from {@code ends[k]} up to {@code ends[k + 1]}. */
    int[] ends = new int[2];

    /** Fills the workspace for atom {@code i}. */
    void gather(Neighbours neighbours, int i, double cutoff) {
        makeRoom(neighbours.widest);
        count = append(neighbours, i, cutoff, 0);
        ends[1] = count;
    }

    /** Fills the workspace for a batch of atoms that begins with {@code from}. Returns the next atom, at most {@code to}. */
    int gather(Neighbours neighbours, int from, int to, double cutoff) {
        makeRoom(BATCH + neighbours.widest);
        count = 0;
        int i = from;
        while (i < to && count < BATCH && i - from < BATCH) {
            count = append(neighbours, i++, cutoff, count);
            ends[i - from] = count;
        }
        return i;
    }

    private int append(Neighbours neighbours, int i, double cutoff, int at) {
        double[] sites = neighbours.sites;
        int[] partners = neighbours.partners;
        int[] owner = neighbours.owner;
        double x = sites[3 * i];
        double y = sites[3 * i + 1];
        double z = sites[3 * i + 2];
        long limit = Double.doubleToRawLongBits(cutoff * cutoff);
        int n = at;
        for (int p = neighbours.first[i], end = neighbours.first[i + 1]; p < end; p++) {
            int site = partners[p];
            double a = sites[3 * site] - x;
            double b = sites[3 * site + 1] - y;
            double c = sites[3 * site + 2] - z;
            double square = a * a + b * b + c * c;
            atom[n] = owner[site];
            dx[n] = a;
            dy[n] = b;
            dz[n] = c;
            squares[n] = square;
            // Counts the pair if it is in range, without a branch, which a processor could not predict.
            n += (int) ((Double.doubleToRawLongBits(square) - limit) >>> (Long.SIZE - 1));
        }
        return n;
    }

    /** Adds the gradient of pair terms whose φ′/r are in {@link #slopes}, for the atoms that were gathered. Returns the sum of {@link #energies}, which costs nothing on the way. */
    double scatter(int from, int to, double[] gradient) {
        double energy = 0;
        for (int i = from; i < to; i++) {
            energy += scatter(i, ends[i - from], ends[i - from + 1], gradient);
        }
        return energy;
    }

    private double scatter(int i, int from, int to, double[] gradient) {
        double energy = 0;
        double x = 0;
        double y = 0;
        double z = 0;
        for (int n = from; n < to; n++) {
            double a = slopes[n] * dx[n];
            double b = slopes[n] * dy[n];
            double c = slopes[n] * dz[n];
            int j = 3 * atom[n];
            gradient[j] += a;
            gradient[j + 1] += b;
            gradient[j + 2] += c;
            x += a;
            y += b;
            z += c;
            energy += energies[n];
        }
        gradient[3 * i] -= x;
        gradient[3 * i + 1] -= y;
        gradient[3 * i + 2] -= z;
        return energy;
    }

    private void makeRoom(int size) {
        if (atom.length < size) {
            atom = new int[size];
            dx = new double[size];
            dy = new double[size];
            dz = new double[size];
            squares = new double[size];
            energies = new double[size];
            slopes = new double[size];
            ends = new int[Math.min(size, BATCH) + 2];
        }
    }
}
