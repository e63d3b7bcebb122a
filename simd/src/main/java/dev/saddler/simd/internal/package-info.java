/** Vector API forms of the inner loops. They are public for the service loader alone. */
@NullMarked
package dev.saddler.simd.internal;

import org.jspecify.annotations.NullMarked;
