/** The discrete Laplacian: its finite-difference stencil, and fast transforms to its eigenvectors. */
@NullMarked
package dev.saddler.fields.internal.operator;

import org.jspecify.annotations.NullMarked;
