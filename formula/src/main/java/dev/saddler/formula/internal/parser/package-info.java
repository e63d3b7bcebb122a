/** Reads the text of a formula into an expression graph, and checks its names and subscripts. */
@NullMarked
package dev.saddler.formula.internal.parser;

import org.jspecify.annotations.NullMarked;
