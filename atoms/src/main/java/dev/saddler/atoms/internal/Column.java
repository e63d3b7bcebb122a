package dev.saddler.atoms.internal;

import java.util.List;

/**
 * A column of an extended XYZ file, as text.
 *
 * @param type S, R, I or L
 * @param cells {@code width} values for each atom in turn
 */
public record Column(String name, String type, int width, List<String> cells) {}
