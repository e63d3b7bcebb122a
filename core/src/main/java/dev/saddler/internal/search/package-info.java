/** The engines and what they share: counted calls and local coordinates. Not part of the public API. */
@NullMarked
package dev.saddler.internal.search;

import org.jspecify.annotations.NullMarked;
