/** Energies from any command that answers one line for each line of coordinates. */
@NullMarked
package dev.saddler.atoms.internal.external.program;

import org.jspecify.annotations.NullMarked;
