/** The built-in pair and embedded-atom potentials, with their exact Hessian products. */
@NullMarked
package dev.saddler.atoms.internal.potential;

import org.jspecify.annotations.NullMarked;
