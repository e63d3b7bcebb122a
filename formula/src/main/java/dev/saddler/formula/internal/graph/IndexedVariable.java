package dev.saddler.formula.internal.graph;

import java.util.BitSet;

/** A subscripted variable such as {@code x[i]}, and the set of its elements that the formula uses. */
public final class IndexedVariable {
    public final String name;

    /** The offset of its first use in the text. */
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
