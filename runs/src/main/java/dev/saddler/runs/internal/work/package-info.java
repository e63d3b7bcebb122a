/** What the commands compute. A job is a number of independent tasks, and each task gives one outcome. */
@NullMarked
package dev.saddler.runs.internal.work;

import org.jspecify.annotations.NullMarked;
