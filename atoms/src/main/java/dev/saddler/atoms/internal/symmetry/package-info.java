/** Decides whether two structures are equal up to a symmetry, and aligns them. */
@NullMarked
package dev.saddler.atoms.internal.symmetry;

import org.jspecify.annotations.NullMarked;
