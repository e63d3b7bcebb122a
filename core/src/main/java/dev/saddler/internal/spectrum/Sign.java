package dev.saddler.internal.spectrum;

/** What a small eigenvalue turned out to be. */
enum Sign {
    /** Its sign can be trusted. */
    CLEAR,
    /** Zero: its mode leads along a manifold of stationary points. */
    FLAT,
    /** It cannot be told from zero, and belongs to no symmetry. */
    DOUBTFUL
}
