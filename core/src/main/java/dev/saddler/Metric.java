package dev.saddler;

/**
 * A positive definite matrix M = L Lᵀ, known by a square factor L. In the whitened variables z = Lᵀs, M is the
 * identity. Each method overwrites its second argument, which is a different array from its first.
 */
public interface Metric {
    /** Computes L⁻¹ g. */
    void whitenGradient(double[] gradient, double[] whitened);

    /** Computes L z. */
    void unwhitenGradient(double[] whitened, double[] gradient);

    /** Computes Lᵀ s. */
    void whitenStep(double[] step, double[] whitened);

    /** Computes L⁻ᵀ z. */
    void unwhitenStep(double[] whitened, double[] step);

    /** The identity, in any dimension. */
    static Metric euclidean() {
        return DiagonalMetric.IDENTITY;
    }

    /** A diagonal matrix with these positive entries, such as masses. */
    static Metric diagonal(double[] entries) {
        return DiagonalMetric.of(entries);
    }
}
