/** Energies from the xtb program, one run for each call. */
@NullMarked
package dev.saddler.atoms.internal.external.xtb;

import org.jspecify.annotations.NullMarked;
