/** The engines, which propose the next point of a search. Not part of the public API. */
@NullMarked
package dev.saddler.internal.engine;

import org.jspecify.annotations.NullMarked;
