/** Lattices, rigid motions, free coordinates and neighbour lists. */
@NullMarked
package dev.saddler.atoms.internal.geometry;

import org.jspecify.annotations.NullMarked;
