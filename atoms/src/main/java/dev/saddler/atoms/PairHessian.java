package dev.saddler.atoms;

import dev.saddler.LinearMap;
import java.util.Arrays;

/** The Hessian of a sum of pair terms: springs of stiffness φ″ along each pair and φ′/r across it. */
final class PairHessian implements LinearMap {
    private int count;
    private int[] ends = new int[0];

    /** For each pair: its vector d, then (φ″ − φ′/r)/r², then φ′/r. */
    private double[] terms = new double[0];

    void clear() {
        count = 0;
    }

    /** Adds the pair of atom {@code i} and its n-th partner in a shell. */
    void add(int i, Shell shell, int n, double along, double across) {
        if (2 * count == ends.length) {
            ends = Arrays.copyOf(ends, 4 * count + 64);
            terms = Arrays.copyOf(terms, 10 * count + 160);
        }
        ends[2 * count] = 3 * i;
        ends[2 * count + 1] = 3 * shell.atom[n];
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
        for (int p = 0, t = 0; p < count; p++, t += 5) {
            int i = ends[2 * p];
            int j = ends[2 * p + 1];
            double x = vector[j] - vector[i];
            double y = vector[j + 1] - vector[i + 1];
            double z = vector[j + 2] - vector[i + 2];
            double stretch = terms[t + 3] * (terms[t] * x + terms[t + 1] * y + terms[t + 2] * z);
            double a = stretch * terms[t] + terms[t + 4] * x;
            double b = stretch * terms[t + 1] + terms[t + 4] * y;
            double c = stretch * terms[t + 2] + terms[t + 4] * z;
            product[j] += a;
            product[j + 1] += b;
            product[j + 2] += c;
            product[i] -= a;
            product[i + 1] -= b;
            product[i + 2] -= c;
        }
    }
}
