/** Reads structures and potentials from the settings. */
@NullMarked
package dev.saddler.runs.internal.problem.atoms;

import org.jspecify.annotations.NullMarked;
