/** Two states of one system: their compatibility, a first path between them, and dissociation. */
@NullMarked
package dev.saddler.atoms.internal.reaction;

import org.jspecify.annotations.NullMarked;
