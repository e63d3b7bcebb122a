/** The expression graph, and automatic differentiation on it. */
@NullMarked
package dev.saddler.formula.internal.graph;

import org.jspecify.annotations.NullMarked;
