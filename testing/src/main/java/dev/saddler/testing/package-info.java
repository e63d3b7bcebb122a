/** What the tests of several modules share. */
@NullMarked
package dev.saddler.testing;

import org.jspecify.annotations.NullMarked;
