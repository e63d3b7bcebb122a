package dev.saddler;

/**
 * A cheap positive definite guess of the Hessian, up to a scale that the search fits. The fast engines and the index
 * check work in variables whitened by it, so a good guess saves most of their calls. It never changes the index.
 */
@FunctionalInterface
public interface Prior {
    /** Returns the guess at {@code x}, without a call of the energy. Earlier results must stay valid. */
    Metric at(double[] x);
}
