/** What each command computes. A job is a list of independent tasks, each with one outcome. */
@NullMarked
package dev.saddler.runs.internal.command;

import org.jspecify.annotations.NullMarked;
