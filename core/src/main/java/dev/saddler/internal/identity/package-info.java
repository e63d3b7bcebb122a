/** Finds stationary points that are equal. Not part of the public API. */
@NullMarked
package dev.saddler.internal.identity;

import org.jspecify.annotations.NullMarked;
