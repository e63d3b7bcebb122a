/** A typed density on a mesh: its discrete energy, its constraints, its scales and its preconditioner. */
@NullMarked
package dev.saddler.fields.internal.density;

import org.jspecify.annotations.NullMarked;
