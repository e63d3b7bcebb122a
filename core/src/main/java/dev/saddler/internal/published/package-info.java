/** The {@code paper} engine: the method as it was published. */
@NullMarked
package dev.saddler.internal.published;

import org.jspecify.annotations.NullMarked;
