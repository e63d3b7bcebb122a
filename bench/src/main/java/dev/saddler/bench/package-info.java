/** JMH benchmarks of the kernels. {@code bench/run} runs them beside their peers. */
@NullMarked
package dev.saddler.bench;

import org.jspecify.annotations.NullMarked;
