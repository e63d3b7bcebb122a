/** What a report needs to know of formulas, fields and atoms. */
@NullMarked
package dev.saddler.runs.internal.picture;

import org.jspecify.annotations.NullMarked;
