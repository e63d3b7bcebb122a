/** Rates by harmonic transition-state theory. */
@NullMarked
package dev.saddler.atoms.internal.thermo;

import org.jspecify.annotations.NullMarked;
