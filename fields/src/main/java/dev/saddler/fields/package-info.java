/** Phase fields on grids of one to three dimensions. {@link dev.saddler.fields.PhaseField} makes a problem of one. */
@NullMarked
package dev.saddler.fields;

import org.jspecify.annotations.NullMarked;
