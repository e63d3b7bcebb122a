package dev.saddler;

/** A smooth function V(x) with its gradient. */
@FunctionalInterface
public interface Energy {
    /**
     * Computes the energy and its gradient in one call.
     *
     * @param x the point; must not be changed or kept
     * @param gradient receives ∇V(x); it arrives filled with zeros
     * @return V(x), or NaN where it is not defined, which makes a search take its step back
     * @throws CalculatorException if no further call can succeed
     */
    double evaluate(double[] x, double[] gradient);
}
