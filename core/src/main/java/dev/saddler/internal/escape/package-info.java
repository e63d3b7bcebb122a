/** The ways out of one minimum. Not part of the public API. */
@NullMarked
package dev.saddler.internal.escape;

import org.jspecify.annotations.NullMarked;
