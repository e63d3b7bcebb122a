/** A cell whose strains are unknowns. */
@NullMarked
package dev.saddler.atoms.internal.cell;

import org.jspecify.annotations.NullMarked;
