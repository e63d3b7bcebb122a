/** What commands need of an energy and its starts, whatever its kind. */
@NullMarked
package dev.saddler.runs.internal.problem;

import org.jspecify.annotations.NullMarked;
