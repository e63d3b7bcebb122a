/** What sibling modules need of fields. */
@NullMarked
package dev.saddler.fields.internal;

import org.jspecify.annotations.NullMarked;
