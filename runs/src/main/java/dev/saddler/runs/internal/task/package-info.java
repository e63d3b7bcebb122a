/** The input and output of one task, and the interface that a command implements. */
@NullMarked
package dev.saddler.runs.internal.task;

import org.jspecify.annotations.NullMarked;
