/** A cheap helper energy, corrected by a fit to the answers of the costly one. */
@NullMarked
package dev.saddler.internal.surrogate;

import org.jspecify.annotations.NullMarked;
