package dev.saddler.fields.internal.operator;

/**
 * The link from a node of a {@link Mesh} to the next value along an axis. Arm 2a points down axis a, and arm 2a + 1 up.
 *
 * @param offset what to add to the node's number for that of its neighbour, or of its point on the wall
 * @param slope the factor that turns the far value less the node's into a derivative: ±1 over the distance
 * @param share the volume over which this derivative holds, in grid cells
 * @param conductance the weight of the squared difference in Σ share · derivative², from both ends of the link
 */
public record Arm(End end, int offset, double slope, double share, double conductance) {
    /** What lies at the far end. */
    public enum End {
        NODE,
        /** A given value, on a Dirichlet face or on the domain's edge. */
        WALL,
        /** Nothing: a Neumann face or edge, across which the derivative is 0. */
        FREE
    }
}
