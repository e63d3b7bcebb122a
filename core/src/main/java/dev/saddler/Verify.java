package dev.saddler;

/** How the index of a result is checked. */
public enum Verify {
    /** Iteratively, from the lowest eigenvalues. Small problems use the dense Hessian, which is cheaper for them. */
    LOWEST,
    /** From every eigenvalue of the dense Hessian. */
    FULL,
    /** Not at all: the best status is {@link Status#UNVERIFIED}. */
    NONE
}
