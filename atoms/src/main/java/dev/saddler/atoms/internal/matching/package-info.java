/** Which atom of one structure is which atom of another. */
@NullMarked
package dev.saddler.atoms.internal.matching;

import org.jspecify.annotations.NullMarked;
