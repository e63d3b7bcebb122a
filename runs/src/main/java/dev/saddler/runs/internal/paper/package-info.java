/** The experiments of the paper, computed anew and set beside what it reports. */
@NullMarked
package dev.saddler.runs.internal.paper;

import org.jspecify.annotations.NullMarked;
