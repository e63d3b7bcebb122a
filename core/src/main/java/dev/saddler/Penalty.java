package dev.saddler;

/** The form of the paper's penalty d(x, y), with power b. */
public enum Penalty {
    /** Σ|xᵢ − yᵢ|ᵇ, or ∫|φ − ψ|ᵇ for a field: the form in the paper's experiments. */
    SUM,
    /** ‖x − y‖₂ᵇ, which does not change under rotation. */
    NORM
}
