/** The index check. Not part of the public API. */
@NullMarked
package dev.saddler.internal.spectrum;

import org.jspecify.annotations.NullMarked;
