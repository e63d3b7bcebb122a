/**
 * Energies written as text. Start at {@link dev.saddler.formula.Formula}.
 *
 * <p>The parser builds a graph of shared operations. Derivatives are further nodes of that graph. The nodes that one
 * result needs are ordered into statements, which become the bytecode of one class.
 */
@NullMarked
package dev.saddler.formula;

import org.jspecify.annotations.NullMarked;
