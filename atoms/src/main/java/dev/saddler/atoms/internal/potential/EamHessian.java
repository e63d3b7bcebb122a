package dev.saddler.atoms.internal.potential;

import dev.saddler.LinearMap;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.geometry.PairBatch;
import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;

/** The Hessian of an embedded-atom energy: that of the effective pair energy, plus Σᵢ F″ᵢ ∇ρᵢ ∇ρᵢᵀ. */
final class EamHessian implements LinearMap {
    private final PairHessian pairs;
    private final double[] embeddingCurvatures;
    /** For each atom: F″ ∇ρ · v, the change of F′ along the vector v. */
    private final double[] changes;

    private int count;
    private int[] ends = new int[0];
    /** Five numbers for each pair: its vector, then ρ′/r of the density at its first atom and at its second. */
    private double[] terms = new double[0];

    EamHessian(Structure structure) {
        int atoms = structure.size();
        pairs = new PairHessian(structure);
        embeddingCurvatures = new double[atoms];
        changes = new double[atoms];
    }

    /** Removes all pairs, and sets F″ for each atom. */
    void reset(double[] curvatures) {
        pairs.clear();
        count = 0;
        Vectors.copy(curvatures, embeddingCurvatures);
    }

    /**
     * Adds the pairs of atom {@code i}. The batch holds the derivatives of the effective pair energy, as for {@link
     * PairHessian#add}. From index {@code at}, {@code slopes} has three numbers for each pair, of which the last two
     * are ρ′/r at its two atoms.
     */
    void add(int i, PairBatch batch, double[] slopes, int at) {
        pairs.add(i, batch);
        if (2 * (count + batch.count) > ends.length) {
            ends = Arrays.copyOf(ends, 4 * count + 2 * batch.count);
            terms = Arrays.copyOf(terms, 5 * ends.length / 2);
        }
        for (int n = 0; n < batch.count; n++) {
            ends[2 * count] = i;
            ends[2 * count + 1] = batch.atom(n);
            int t = 5 * count++;
            batch.vector(i, n, terms, t);
            terms[t + 3] = slopes[at + 3 * n + 1];
            terms[t + 4] = slopes[at + 3 * n + 2];
        }
    }

    @Override
    public void apply(double[] vector, double[] product) {
        pairs.apply(vector, product);
        Arrays.fill(changes, 0);
        for (int p = 0, t = 0; p < count; p++, t += 5) {
            int i = ends[2 * p];
            int j = ends[2 * p + 1];
            double stretch = Vectors3.dot(terms, t, vector, 3 * j) - Vectors3.dot(terms, t, vector, 3 * i);
            changes[i] += terms[t + 3] * stretch;
            changes[j] += terms[t + 4] * stretch;
        }
        for (int i = 0; i < changes.length; i++) {
            changes[i] *= embeddingCurvatures[i];
        }
        for (int p = 0, t = 0; p < count; p++, t += 5) {
            int i = ends[2 * p];
            int j = ends[2 * p + 1];
            double tension = changes[i] * terms[t + 3] + changes[j] * terms[t + 4];
            for (int c = 0; c < 3; c++) {
                product[3 * j + c] += tension * terms[t + c];
                product[3 * i + c] -= tension * terms[t + c];
            }
        }
    }
}
