package dev.saddler.atoms.internal;

import java.util.Arrays;
import java.util.List;

/**
 * A column of an extended XYZ file, as text.
 *
 * @param type S, R, I or L
 * @param cells {@code width} values for each atom in turn
 */
public record Column(String name, String type, int width, List<String> cells) {
    /** The rows of some atoms. */
    public Column select(int[] atoms) {
        return new Column(
                name,
                type,
                width,
                Arrays.stream(atoms)
                        .mapToObj(atom -> cells.subList(width * atom, width * (atom + 1)))
                        .flatMap(List::stream)
                        .toList());
    }
}
