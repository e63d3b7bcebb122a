/** Energies from other programs: xtb, any client of the i-PI protocol, and any command that answers line by line. */
@NullMarked
package dev.saddler.atoms.external;

import org.jspecify.annotations.NullMarked;
