/** The driver of one search, and its restarts. Not part of the public API. */
@NullMarked
package dev.saddler.internal.search;

import org.jspecify.annotations.NullMarked;
