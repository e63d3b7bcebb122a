/** Follows a stationary point as a parameter of the energy changes. Not part of the public API. */
@NullMarked
package dev.saddler.internal.continuation;

import org.jspecify.annotations.NullMarked;
