/** Threads: loops over long arrays, and pools of searches. Not part of the public API. */
@NullMarked
package dev.saddler.internal.parallel;

import org.jspecify.annotations.NullMarked;
