/** Index arithmetic, resampling and range checks, which the public model classes share. */
@NullMarked
package dev.saddler.fields.internal;

import org.jspecify.annotations.NullMarked;
