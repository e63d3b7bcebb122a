/** Where a structure is likely to move, and its symmetry there. Not part of the public API. */
@NullMarked
package dev.saddler.atoms.internal.defects;

import org.jspecify.annotations.NullMarked;
