/** Counted calls of the energy, and local variables at a point. Not part of the public API. */
@NullMarked
package dev.saddler.internal.evaluation;

import org.jspecify.annotations.NullMarked;
