/** Internal coordinates, the constraints that hold them, and the zero modes of rigid motion. */
@NullMarked
package dev.saddler.atoms.internal.coordinates;

import org.jspecify.annotations.NullMarked;
