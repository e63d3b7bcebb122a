package dev.saddler.formula.internal.graph;

import java.util.BitSet;

/** A name that is used with indices, and which of its elements occur. */
public final class IndexedVariable {
    public final String name;

    /** Where the name first stands in the text. */
    public final int offset;

    public final BitSet indices = new BitSet();

    public IndexedVariable(String name, int offset) {
        this.name = name;
        this.offset = offset;
    }

    public String element(int index) {
        return name + "[" + index + "]";
    }
}
