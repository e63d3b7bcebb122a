package dev.saddler.formula;

import java.util.BitSet;

/** A name that is used with indices, and which of its elements occur. */
final class IndexedVariable {
    final String name;

    /** Where the name first stands in the text. */
    final int offset;

    final BitSet indices = new BitSet();

    IndexedVariable(String name, int offset) {
        this.name = name;
        this.offset = offset;
    }

    String element(int index) {
        return name + "[" + index + "]";
    }
}
