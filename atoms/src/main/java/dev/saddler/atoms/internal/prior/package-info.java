/** Positive definite model Hessians from the geometry alone, and their Cholesky factors. */
@NullMarked
package dev.saddler.atoms.internal.prior;

import org.jspecify.annotations.NullMarked;
