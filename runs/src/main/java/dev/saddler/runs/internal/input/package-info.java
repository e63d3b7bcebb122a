/** The options, which flags and problem files share, and the readers of their values. */
@NullMarked
package dev.saddler.runs.internal.input;

import org.jspecify.annotations.NullMarked;
