package dev.saddler.atoms.internal.coordinates;

import dev.saddler.internal.algebra.Eigensystem;
import dev.saddler.internal.algebra.Vectors;
import java.util.List;

/** Dense algebra on a few long vectors v₁ … vₘ of equal length. */
final class Spans {
    private Spans() {}

    /** The eigensystem of the m × m Gram matrix Gᵢⱼ = vᵢ · vⱼ. */
    static Eigensystem gram(List<double[]> vectors) {
        double[][] gram = new double[vectors.size()][vectors.size()];
        for (int i = 0; i < gram.length; i++) {
            for (int j = 0; j <= i; j++) {
                gram[i][j] = Vectors.dot(vectors.get(i), vectors.get(j));
            }
        }
        return Eigensystem.of(gram, gram.length);
    }

    /** Σ cᵢ vᵢ, as a new array. */
    static double[] combine(List<double[]> vectors, double[] coefficients) {
        double[] sum = new double[vectors.get(0).length];
        Vectors.addAll(sum, 1, coefficients, vectors);
        return sum;
    }
}
