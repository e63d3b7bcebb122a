/** Reads phase fields from the settings. */
@NullMarked
package dev.saddler.runs.internal.problem.field;

import org.jspecify.annotations.NullMarked;
