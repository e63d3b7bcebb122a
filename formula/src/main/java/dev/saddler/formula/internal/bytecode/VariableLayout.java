package dev.saddler.formula.internal.bytecode;

import dev.saddler.formula.internal.graph.IndexedVariable;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The position of each variable in the vector of coordinates. */
public final class VariableLayout {
    /** Element k is at k + shift if the elements are contiguous, and otherwise at {@code table[k + shift]}. */
    record Placement(int shift, boolean contiguous) {}

    private final Map<String, Integer> positions = new HashMap<>();
    private final Map<String, Placement> placements = new HashMap<>();
    private int[] table = new int[0];

    public VariableLayout(List<String> variables, Collection<IndexedVariable> arrays) {
        for (String variable : variables) {
            positions.put(variable, positions.size());
        }
        int used = 0;
        for (IndexedVariable array : arrays) {
            int end = used + array.indices.length();
            if (end > table.length) {
                table = Arrays.copyOf(table, Math.max(end, 2 * table.length));
            }
            int lowest = array.indices.nextSetBit(0);
            int shift = lowest < 0 ? 0 : position(array.element(lowest)) - lowest;
            boolean contiguous = true;
            for (int index = lowest; index >= 0; index = array.indices.nextSetBit(index + 1)) {
                table[used + index] = position(array.element(index));
                contiguous &= table[used + index] == index + shift;
            }
            placements.put(array.name, new Placement(contiguous ? shift : used, contiguous));
            used = contiguous ? used : end;
        }
        table = Arrays.copyOf(table, used);
    }

    int position(String variable) {
        return Objects.requireNonNull(positions.get(variable));
    }

    Placement placement(String array) {
        return Objects.requireNonNull(placements.get(array));
    }

    int[] table() {
        return table;
    }
}
