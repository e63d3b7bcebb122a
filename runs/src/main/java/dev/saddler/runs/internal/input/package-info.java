/** The one vocabulary of flags and problem files, and the readers of what users type. */
@NullMarked
package dev.saddler.runs.internal.input;

import org.jspecify.annotations.NullMarked;
