/** The discrete free energy, its mass constraint and its gradient flow. */
@NullMarked
package dev.saddler.fields.internal.energy;

import org.jspecify.annotations.NullMarked;
