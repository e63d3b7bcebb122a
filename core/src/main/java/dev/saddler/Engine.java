package dev.saddler;

/** How the next point is proposed. */
public enum Engine {
    /** {@link #SECANT} if the problem calls its energy costly, otherwise {@link #KRYLOV}. */
    AUTO,
    /** Algorithm 1 of the paper, exactly; see {@link PaperOptions}. It needs an index of 1 or more. */
    PAPER,
    /** Fewest calls: learns the Hessian from every gradient, starting from the prior. */
    SECANT,
    /** Least time: matrix-free Newton steps from Hessian products. */
    KRYLOV;

    /** The engine that runs on {@code problem}: this one, unless it is {@link #AUTO}. */
    public Engine resolve(Problem problem) {
        if (this != AUTO) {
            return this;
        }
        return problem.costlyEnergy() ? SECANT : KRYLOV;
    }
}
