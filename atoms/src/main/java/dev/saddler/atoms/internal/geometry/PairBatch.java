package dev.saddler.atoms.internal.geometry;

/**
 * The partners within a cutoff of one atom, or of several atoms in a row: a workspace that is filled again and again.
 * Several atoms make the loops over it long enough for vector instructions. The pairs' vectors are not kept, since
 * subtracting again takes less time than storing them. So it holds only until its neighbours move.
 */
public final class PairBatch {
    /** The pairs of a batch. Its arrays then stay in the fastest cache. */
    private static final int BATCH = 384;

    /** The number of partners. */
    public int count;
    /** Each partner's squared distance. */
    public double[] squares = new double[0];
    /** HeapLimits for a number or two for each partner. */
    public double[] energies = squares;

    public double[] slopes = squares;
    /** The partners of the k-th atom of a batch lie from {@code ends[k]} up to {@code ends[k + 1]}. */
    public final int[] ends = new int[BATCH + 1];

    /** Each partner's site, and the sites' positions and atoms. */
    private int[] site = new int[0];

    private double[] sites = squares;
    private int[] owner = site;

    /** Fills the workspace for atom {@code i}. */
    public void gather(NeighbourList neighbours, int i, double cutoff) {
        gather(neighbours, i, i + 1, cutoff);
    }

    /** Fills the workspace for a batch of atoms that begins with {@code from}. Returns the next atom, at most {@code to}. */
    public int gather(NeighbourList neighbours, int from, int to, double cutoff) {
        prepare(neighbours, BATCH + neighbours.maxPartners);
        count = 0;
        int[] first = neighbours.first;
        int i = from;
        while (i < to && count < BATCH && i - from < BATCH) {
            count = Vectors3.select(
                    sites, i, neighbours.partners, first[i], first[i + 1], cutoff, site, squares, count);
            ends[++i - from] = count;
        }
        return i;
    }

    /** The atom of the n-th partner. */
    public int atom(int n) {
        return owner[site[n]];
    }

    /** Writes the position of the n-th partner less that of its central atom {@code i}. */
    public void vector(int i, int n, double[] target, int at) {
        int j = 3 * site[n];
        target[at] = sites[j] - sites[3 * i];
        target[at + 1] = sites[j + 1] - sites[3 * i + 1];
        target[at + 2] = sites[j + 2] - sites[3 * i + 2];
    }

    /**
     * Adds the gradient of pair terms whose φ′/r are in {@link #slopes}, for the atoms that were gathered. Returns the
     * sum of {@link #energies}, which costs nothing on the way.
     */
    public double scatter(int from, int to, double[] gradient) {
        double energy = 0;
        for (int i = from; i < to; i++) {
            energy += scatter(i, ends[i - from], ends[i - from + 1], gradient);
        }
        return energy;
    }

    private double scatter(int i, int from, int to, double[] gradient) {
        double ownX = sites[3 * i];
        double ownY = sites[3 * i + 1];
        double ownZ = sites[3 * i + 2];
        double energy = 0;
        double x = 0;
        double y = 0;
        double z = 0;
        for (int n = from; n < to; n++) {
            int s = 3 * site[n];
            int j = 3 * owner[site[n]];
            double a = slopes[n] * (sites[s] - ownX);
            double b = slopes[n] * (sites[s + 1] - ownY);
            double c = slopes[n] * (sites[s + 2] - ownZ);
            energy += energies[n];
            gradient[j] += a;
            gradient[j + 1] += b;
            gradient[j + 2] += c;
            x += a;
            y += b;
            z += c;
        }
        gradient[3 * i] -= x;
        gradient[3 * i + 1] -= y;
        gradient[3 * i + 2] -= z;
        return energy;
    }

    private void prepare(NeighbourList neighbours, int size) {
        sites = neighbours.sites;
        owner = neighbours.owner;
        if (site.length < size) {
            site = new int[size];
            squares = new double[size];
            energies = new double[size];
            slopes = new double[size];
        }
    }
}
