/** The command line: it parses arguments and prints. */
@NullMarked
package dev.saddler.cli;

import org.jspecify.annotations.NullMarked;
