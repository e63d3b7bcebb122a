package dev.saddler.atoms.internal.geometry;

/**
 * A reusable workspace with the pairs within a cutoff of one atom, or of several consecutive atoms. Batching atoms
 * makes the loops over pairs long enough for vector instructions. Pair vectors are recomputed from the sites, which is
 * faster than storing them, so the contents are valid only until the {@link NeighbourList} moves.
 */
public final class PairBatch {
    /** The number of pairs at which a batch ends. Its arrays then fit in the first-level cache. */
    private static final int BATCH = 384;

    /** The number of pairs. */
    public int count;
    /** r² for each pair. */
    public double[] squares = new double[0];
    /** For the caller to fill: φ for each pair, or φ″ when a Hessian is assembled. */
    public double[] energies = squares;

    /** For the caller to fill: φ′/r for each pair. */
    public double[] slopes = squares;
    /** The pairs of the k-th atom of a batch are those from {@code ends[k]} up to but excluding {@code ends[k + 1]}. */
    public final int[] ends = new int[BATCH + 1];

    /** Each partner's site, and the sites' positions and atoms. */
    private int[] site = new int[0];

    private double[] sites = squares;
    private int[] owner = site;

    /** Fills the workspace with the pairs of atom {@code i}. */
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

    /** Writes the vector from atom {@code i} to its n-th partner into {@code target}, starting at {@code at}. */
    public void vector(int i, int n, double[] target, int at) {
        int j = 3 * site[n];
        target[at] = sites[j] - sites[3 * i];
        target[at + 1] = sites[j + 1] - sites[3 * i + 1];
        target[at + 2] = sites[j + 2] - sites[3 * i + 2];
    }

    /**
     * Adds the gradient of the pair terms to {@code gradient} (3N): for a pair with the vector d from i to j, (φ′/r) d
     * to atom j and its negative to atom i. The atoms {@code from} up to {@code to} must be those gathered.
     *
     * @return the sum of {@link #energies}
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

    /** Adds (φ′/r) d dᵀ for each pair of the one atom that was gathered to a matrix by rows. */
    public void addVirial(int i, double[] virial) {
        double[] d = new double[3];
        for (int n = 0; n < count; n++) {
            vector(i, n, d, 0);
            for (int k = 0; k < 9; k++) {
                virial[k] += slopes[n] * d[k / 3] * d[k % 3];
            }
        }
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
