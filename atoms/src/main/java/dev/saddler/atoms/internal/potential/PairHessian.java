package dev.saddler.atoms.internal.potential;

import dev.saddler.LinearMap;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.geometry.PairBatch;
import java.util.Arrays;

/**
 * The Hessian of a sum of pair terms, as a product. A pair with the vector d from atom i to atom j has the block
 *
 * <pre>K = (φ″ − φ′/r) d dᵀ / r² + (φ′/r) I,</pre>
 *
 * and adds K (vⱼ − vᵢ) to row j and its negative to row i. The vectors v are zero on frozen atoms, so the blocks
 * between an atom and all frozen ones are summed in advance.
 */
final class PairHessian implements LinearMap {
    /** Whether each atom has a free coordinate. */
    private final boolean[] moves;
    /** For each atom (6N): the sum of K over its frozen partners, as xx, yy, zz, xy, xz and yz. */
    private final double[] frozenBlocks;

    private boolean anyFrozenPair;

    private int count;
    /** The other pairs are grouped by their first atom i. For each group: 3i, and the index of its first pair. */
    private final int[] rows;

    private int rowCount;
    /** For each pair: 3j, where j is its second atom. */
    private int[] partners = new int[0];
    /** Five numbers for each pair: d, then (φ″ − φ′/r)/r², then φ′/r. */
    private double[] terms = new double[0];

    PairHessian(Structure structure) {
        boolean[] free = structure.free();
        moves = new boolean[structure.size()];
        for (int i = 0; i < free.length; i++) {
            moves[i / 3] |= free[i];
        }
        frozenBlocks = new double[6 * moves.length];
        rows = new int[2 * moves.length];
    }

    void clear() {
        count = 0;
        rowCount = 0;
        anyFrozenPair = false;
        Arrays.fill(frozenBlocks, 0);
    }

    /** Adds the pairs of atom {@code i}. The batch holds φ′/r in its slopes and φ″ in its energies. */
    void add(int i, PairBatch batch) {
        ensureCapacity(batch.count);
        int begin = count;
        for (int n = 0; n < batch.count; n++) {
            int j = batch.atom(n);
            if (!moves[i] && !moves[j]) {
                continue;
            }
            int t = 5 * count;
            batch.vector(i, n, terms, t);
            terms[t + 3] = (batch.energies[n] - batch.slopes[n]) / batch.squares[n];
            terms[t + 4] = batch.slopes[n];
            if (moves[i] && moves[j]) {
                partners[count++] = 3 * j;
            } else {
                addFrozenPair(moves[i] ? i : j, t);
            }
        }
        if (count > begin) {
            rows[2 * rowCount] = 3 * i;
            rows[2 * rowCount++ + 1] = begin;
        }
    }

    private void ensureCapacity(int pairs) {
        if (count + pairs > partners.length) {
            partners = Arrays.copyOf(partners, 2 * count + pairs);
            terms = Arrays.copyOf(terms, 5 * partners.length);
        }
    }

    /** Adds K of the pair whose terms begin at {@code t} to an atom's frozen block. */
    private void addFrozenPair(int atom, int t) {
        double x = terms[t];
        double y = terms[t + 1];
        double z = terms[t + 2];
        double weight = terms[t + 3];
        double across = terms[t + 4];
        int at = 6 * atom;
        frozenBlocks[at] += weight * x * x + across;
        frozenBlocks[at + 1] += weight * y * y + across;
        frozenBlocks[at + 2] += weight * z * z + across;
        frozenBlocks[at + 3] += weight * x * y;
        frozenBlocks[at + 4] += weight * x * z;
        frozenBlocks[at + 5] += weight * y * z;
        anyFrozenPair = true;
    }

    @Override
    public void apply(double[] vector, double[] product) {
        if (anyFrozenPair) {
            applyFrozenBlocks(vector, product);
        } else {
            Arrays.fill(product, 0);
        }
        for (int row = 0; row < rowCount; row++) {
            addRow(rows[2 * row], rows[2 * row + 1], row + 1 < rowCount ? rows[2 * row + 3] : count, vector, product);
        }
    }

    private void applyFrozenBlocks(double[] vector, double[] product) {
        for (int i = 0, at = 0; i < product.length; i += 3, at += 6) {
            double x = vector[i];
            double y = vector[i + 1];
            double z = vector[i + 2];
            product[i] = frozenBlocks[at] * x + frozenBlocks[at + 3] * y + frozenBlocks[at + 4] * z;
            product[i + 1] = frozenBlocks[at + 3] * x + frozenBlocks[at + 1] * y + frozenBlocks[at + 5] * z;
            product[i + 2] = frozenBlocks[at + 4] * x + frozenBlocks[at + 5] * y + frozenBlocks[at + 2] * z;
        }
    }

    private void addRow(int i, int from, int to, double[] vector, double[] product) {
        double[] t = terms;
        double ownX = vector[i];
        double ownY = vector[i + 1];
        double ownZ = vector[i + 2];
        double sumX = 0;
        double sumY = 0;
        double sumZ = 0;
        for (int p = from, at = 5 * from; p < to; p++, at += 5) {
            int j = partners[p];
            double x = vector[j] - ownX;
            double y = vector[j + 1] - ownY;
            double z = vector[j + 2] - ownZ;
            double stretch = t[at + 3] * (t[at] * x + t[at + 1] * y + t[at + 2] * z);
            double a = stretch * t[at] + t[at + 4] * x;
            double b = stretch * t[at + 1] + t[at + 4] * y;
            double c = stretch * t[at + 2] + t[at + 4] * z;
            product[j] += a;
            product[j + 1] += b;
            product[j + 2] += c;
            sumX += a;
            sumY += b;
            sumZ += c;
        }
        product[i] -= sumX;
        product[i + 1] -= sumY;
        product[i + 2] -= sumZ;
    }
}
