/** What the dense Hessian of a point gives: rates, thermochemistry and the files of its modes. */
@NullMarked
package dev.saddler.runs.internal.vibration;

import org.jspecify.annotations.NullMarked;
