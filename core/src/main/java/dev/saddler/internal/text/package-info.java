/** Text and numbers as people save them, for every module that reads input. Not for users. */
@NullMarked
package dev.saddler.internal.text;

import org.jspecify.annotations.NullMarked;
