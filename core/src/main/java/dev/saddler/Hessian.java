package dev.saddler;

/** Exact second derivatives of an energy. Without them, a search takes differences of the gradient. */
@FunctionalInterface
public interface Hessian {
    /**
     * Returns the Hessian at {@code x}, which does not change while the map is in use. The map must stay valid until
     * the next call of this method, whatever energies are evaluated in between.
     */
    LinearMap at(double[] x);
}
