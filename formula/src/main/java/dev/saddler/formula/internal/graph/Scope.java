package dev.saddler.formula.internal.graph;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The whole formula, or the body of one sum. A node is computed once in each iteration of its scope. */
public final class Scope {
    /** Index arithmetic or an indexed variable, with its offset in the text. */
    public record Use(Node node, int offset) {}

    public final int depth;
    public final String indexName;
    public final int offset;

    /** What {@code SubscriptCheck} evaluates, in the order of the text, so operands come first. */
    public final List<Use> uses = new ArrayList<>();

    /** The counters of the sums that run in this scope. */
    public final List<Node> counters = new ArrayList<>();

    /** Where this sum runs: in the enclosing sum, or at the top if it needs no outer index. */
    public Scope parent = this;

    private final Set<Node> used = new HashSet<>();

    public Scope(int depth, String indexName, int offset) {
        this.depth = depth;
        this.indexName = indexName;
        this.offset = offset;
    }

    /** Records the first use of a node in this scope. */
    public void addUse(Node node, int textOffset) {
        if (used.add(node)) {
            uses.add(new Use(node, textOffset));
        }
    }
}
