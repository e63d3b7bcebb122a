/** The kinds of energy, as settings describe them: each turns into problems with their starts. */
@NullMarked
package dev.saddler.runs.internal.subject;

import org.jspecify.annotations.NullMarked;
