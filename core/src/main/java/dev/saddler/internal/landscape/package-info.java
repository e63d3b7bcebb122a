/** What landscapes and summaries share: telling whether a stationary point is a new one. */
@NullMarked
package dev.saddler.internal.landscape;

import org.jspecify.annotations.NullMarked;
