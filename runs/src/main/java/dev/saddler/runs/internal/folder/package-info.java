/** The run folder: what it holds, and how it survives a stop at any moment. */
@NullMarked
package dev.saddler.runs.internal.folder;

import org.jspecify.annotations.NullMarked;
