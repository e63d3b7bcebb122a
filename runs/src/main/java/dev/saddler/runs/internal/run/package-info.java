/** Runs or resumes a job, on threads or on a cluster. */
@NullMarked
package dev.saddler.runs.internal.run;

import org.jspecify.annotations.NullMarked;
