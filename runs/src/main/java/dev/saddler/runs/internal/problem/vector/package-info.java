/** Reads energies of plain coordinates from the settings: formulas and external programs. */
@NullMarked
package dev.saddler.runs.internal.problem.vector;

import org.jspecify.annotations.NullMarked;
