package dev.saddler.formula.internal.graph;

import java.util.ArrayList;
import java.util.List;

/** The whole formula, or the body of one sum. A node is computed once for each round of its scope. */
public final class Scope {
    /** Index arithmetic or an indexed variable, with its offset in the text. */
    public record Use(Node node, int offset) {}

    public final int depth;
    public final String indexName;
    public final int offset;

    /** In the order of the text, so operands come first. */
    public final List<Use> uses = new ArrayList<>();

    /** The counters of the sums that run in this scope. */
    public final List<Node> counters = new ArrayList<>();

    /** Where this sum runs: in the enclosing sum, or at the top if it needs no outer index. */
    public Scope parent = this;

    public Scope(int depth, String indexName, int offset) {
        this.depth = depth;
        this.indexName = indexName;
        this.offset = offset;
    }
}
