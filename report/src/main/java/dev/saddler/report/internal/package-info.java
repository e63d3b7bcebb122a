/** Draws a run folder as one HTML page. The Java side chooses the data, and the page's scripts do the drawing. */
@NullMarked
package dev.saddler.report.internal;

import org.jspecify.annotations.NullMarked;
