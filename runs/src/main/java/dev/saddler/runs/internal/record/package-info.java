/** The typed results of tasks, and their JSON form. */
@NullMarked
package dev.saddler.runs.internal.record;

import org.jspecify.annotations.NullMarked;
