/** Structures of atoms, their files and their potentials. */
@NullMarked
package dev.saddler.atoms;

import org.jspecify.annotations.NullMarked;
