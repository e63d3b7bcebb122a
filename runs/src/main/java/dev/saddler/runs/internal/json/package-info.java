/** Numbers in JSON. */
@NullMarked
package dev.saddler.runs.internal.json;

import org.jspecify.annotations.NullMarked;
