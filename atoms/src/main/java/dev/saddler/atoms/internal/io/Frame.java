package dev.saddler.atoms.internal.io;

import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.Column;
import java.util.List;

/** One frame of a structure file: the atoms, and the columns beyond species, positions and {@code move_mask}. */
public record Frame(Structure structure, List<Column> columns) {}
