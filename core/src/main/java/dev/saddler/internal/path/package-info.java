/** Curves on an energy surface: paths of steepest descent, and strings between two ends. */
@NullMarked
package dev.saddler.internal.path;

import org.jspecify.annotations.NullMarked;
