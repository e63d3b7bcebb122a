/** What saddler's own modules share about atoms. It may change in any release. */
@NullMarked
package dev.saddler.atoms.internal;

import org.jspecify.annotations.NullMarked;
