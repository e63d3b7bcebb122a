package dev.saddler.formula;

import java.util.ArrayList;
import java.util.List;

/** The whole formula, or the body of one sum. A node is computed once for each round of its scope. */
final class Scope {
    /** Index arithmetic or an indexed variable, with its offset in the text. */
    record Use(Node node, int offset) {}

    final int depth;
    final String indexName;
    final int offset;

    /** In the order of the text, so operands come first. */
    final List<Use> uses = new ArrayList<>();

    /** The counters of the sums that run in this scope. */
    final List<Node> counters = new ArrayList<>();

    /** Where this sum runs: in the enclosing sum, or at the top if it needs no outer index. */
    Scope parent = this;

    Scope(int depth, String indexName, int offset) {
        this.depth = depth;
        this.indexName = indexName;
        this.offset = offset;
    }
}
