package dev.saddler.internal.spectrum;

/** What a small eigenvalue turned out to be. */
enum Sign {
    /** Its sign can be trusted. */
    CLEAR,
    /** Zero: below rounding, or vanishing in step with the gradient, as the mode of a symmetry does. */
    FLAT,
    /** It changes by much of itself within the remaining distance to the stationary point. */
    DOUBTFUL
}
