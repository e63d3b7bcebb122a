/** Runs the tasks of a job on Apache Spark. */
@NullMarked
package dev.saddler.spark;

import org.jspecify.annotations.NullMarked;
