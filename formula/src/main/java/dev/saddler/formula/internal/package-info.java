/** Formulas that other modules evaluate on many points at once. */
@NullMarked
package dev.saddler.formula.internal;

import org.jspecify.annotations.NullMarked;
