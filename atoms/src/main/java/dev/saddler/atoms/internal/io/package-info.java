/** Parsers and writers of structure files. */
@NullMarked
package dev.saddler.atoms.internal.io;

import org.jspecify.annotations.NullMarked;
