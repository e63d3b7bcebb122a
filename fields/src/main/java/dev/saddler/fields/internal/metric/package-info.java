/** The L² and H⁻¹ metrics, and the preconditioner of the Hessian. */
@NullMarked
package dev.saddler.fields.internal.metric;

import org.jspecify.annotations.NullMarked;
