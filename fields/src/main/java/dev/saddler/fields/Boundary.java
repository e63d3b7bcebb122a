package dev.saddler.fields;

/** What holds at the faces of the box, and with it where the N points of an axis of length L lie. */
public enum Boundary {
    /** The field repeats. xᵢ = i h, with h = L/N. */
    PERIODIC,
    /** No flux. xᵢ = (i + ½) h, with h = L/N. */
    NEUMANN,
    /** φ = 0 on the faces, which hold no points. xᵢ = (i + 1) h, with h = L/(N + 1). */
    DIRICHLET
}
