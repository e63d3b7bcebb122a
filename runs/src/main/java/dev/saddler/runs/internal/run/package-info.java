/** Carries out a job: on threads or a cluster, from its beginning or from where it stopped. */
@NullMarked
package dev.saddler.runs.internal.run;

import org.jspecify.annotations.NullMarked;
