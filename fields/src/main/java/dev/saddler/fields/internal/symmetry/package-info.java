/** Symmetries of the box: matching of equivalent fields, and translational zero modes. */
@NullMarked
package dev.saddler.fields.internal.symmetry;

import org.jspecify.annotations.NullMarked;
