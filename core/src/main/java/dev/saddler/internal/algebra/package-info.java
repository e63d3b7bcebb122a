/** Vectors, small eigenproblems and subspaces. Not part of the public API. */
@NullMarked
package dev.saddler.internal.algebra;

import org.jspecify.annotations.NullMarked;
