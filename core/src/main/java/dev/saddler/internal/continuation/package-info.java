/** Follows a stationary point as a parameter of the energy changes. */
@NullMarked
package dev.saddler.internal.continuation;

import org.jspecify.annotations.NullMarked;
