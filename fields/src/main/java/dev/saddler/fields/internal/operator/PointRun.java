package dev.saddler.fields.internal.operator;

import java.util.List;

/**
 * Consecutive nodes of a {@link Mesh} along the last axis that have the same arms, so that one loop serves them.
 *
 * @param first the first node's number
 * @param point its position in an array of the whole grid
 * @param weight each node's quadrature weight, in grid cells
 */
public record PointRun(int first, int length, int point, double weight, List<Arm> arms) {
    /** One of the nodes, as a run of its own. */
    public PointRun node(int i) {
        return new PointRun(first + i, 1, point + i, weight, arms);
    }
}
