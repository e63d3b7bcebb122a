package dev.saddler.atoms;

import dev.saddler.LinearMap;
import java.util.Arrays;

/** The Hessian of a sum of pair terms: springs of stiffness φ″ along each pair and φ′/r across it. */
final class PairHessian implements LinearMap {
    private int count;

    /** The pairs come in rows of one first atom. For each row: that atom's offset, and where its pairs begin. */
    private int[] rows = new int[0];

    private int rowCount;

    /** For each pair: its second atom's offset. */
    private int[] partners = new int[0];

    /** For each pair: its vector d, then (φ″ − φ′/r)/r², then φ′/r. */
    private double[] terms = new double[0];

    void clear() {
        count = 0;
        rowCount = 0;
    }

    /** Adds the pair of atom {@code i} and its n-th partner in a shell. */
    void add(int i, Shell shell, int n, double along, double across) {
        if (count == partners.length) {
            partners = Arrays.copyOf(partners, 2 * count + 256);
            terms = Arrays.copyOf(terms, 5 * partners.length);
        }
        if (rowCount == 0 || rows[2 * rowCount - 2] != 3 * i) {
            rows = 2 * rowCount == rows.length ? Arrays.copyOf(rows, 4 * rowCount + 64) : rows;
            rows[2 * rowCount] = 3 * i;
            rows[2 * rowCount++ + 1] = count;
        }
        partners[count] = 3 * shell.atom[n];
        int t = 5 * count++;
        terms[t] = shell.dx[n];
        terms[t + 1] = shell.dy[n];
        terms[t + 2] = shell.dz[n];
        terms[t + 3] = (along - across) / shell.squares[n];
        terms[t + 4] = across;
    }

    @Override
    public void apply(double[] vector, double[] product) {
        Arrays.fill(product, 0);
        for (int row = 0; row < rowCount; row++) {
            addRow(rows[2 * row], rows[2 * row + 1], row + 1 < rowCount ? rows[2 * row + 3] : count, vector, product);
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
