/** The run folder: its files and journals, which stay consistent if the process is killed. */
@NullMarked
package dev.saddler.runs.internal.folder;

import org.jspecify.annotations.NullMarked;
