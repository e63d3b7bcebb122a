/** Orders the nodes of an expression graph into statements, and compiles those to JVM bytecode. */
@NullMarked
package dev.saddler.formula.internal.bytecode;

import org.jspecify.annotations.NullMarked;
