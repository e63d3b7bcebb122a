/** Saddle points of a chosen Morse index. Start at {@link dev.saddler.Saddler}. */
@NullMarked
package dev.saddler;

import org.jspecify.annotations.NullMarked;
