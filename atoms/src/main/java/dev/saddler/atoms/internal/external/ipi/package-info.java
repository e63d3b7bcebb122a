/** The server side of the i-PI socket protocol. */
@NullMarked
package dev.saddler.atoms.internal.external.ipi;

import org.jspecify.annotations.NullMarked;
