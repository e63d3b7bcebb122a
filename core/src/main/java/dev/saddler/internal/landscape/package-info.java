/** The many searches of a solution landscape. Not part of the public API. */
@NullMarked
package dev.saddler.internal.landscape;

import org.jspecify.annotations.NullMarked;
