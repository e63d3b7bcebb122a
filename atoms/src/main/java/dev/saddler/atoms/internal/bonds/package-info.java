/** The bonds and the stereochemistry of molecules. */
@NullMarked
package dev.saddler.atoms.internal.bonds;

import org.jspecify.annotations.NullMarked;
