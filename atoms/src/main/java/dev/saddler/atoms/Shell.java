package dev.saddler.atoms;

/** The partners of one atom that lie within a cutoff: a workspace that is filled for each atom in turn. */
final class Shell {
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

    /** Fills the workspace for atom {@code i}. */
    void gather(Neighbours neighbours, int i, double cutoff) {
        if (atom.length < neighbours.widest) {
            allocate(neighbours.widest);
        }
        double[] sites = neighbours.sites;
        int[] partners = neighbours.partners;
        int[] owner = neighbours.owner;
        double x = sites[3 * i];
        double y = sites[3 * i + 1];
        double z = sites[3 * i + 2];
        double limit = cutoff * cutoff;
        int n = 0;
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
            n += square < limit ? 1 : 0;
        }
        count = n;
    }

    /** Adds the gradient of pair terms whose φ′/r are in {@link #slopes}. */
    void scatter(int i, double[] gradient) {
        double x = 0;
        double y = 0;
        double z = 0;
        for (int n = 0; n < count; n++) {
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
        }
        gradient[3 * i] -= x;
        gradient[3 * i + 1] -= y;
        gradient[3 * i + 2] -= z;
    }

    private void allocate(int size) {
        atom = new int[size];
        dx = new double[size];
        dy = new double[size];
        dz = new double[size];
        squares = new double[size];
        energies = new double[size];
        slopes = new double[size];
    }
}
