package dev.saddler.fields;

/** The boundary condition on the two faces of an axis. It also sets where the N points of an axis of length L lie. */
public enum Boundary {
    /** The field repeats. xᵢ = i h, with h = L/N. */
    PERIODIC,
    /** No flux. xᵢ = (i + ½) h, with h = L/N. */
    NEUMANN,
    /** Given values, by default 0, on the faces, which hold no points. xᵢ = (i + 1) h, with h = L/(N + 1). */
    DIRICHLET
}
