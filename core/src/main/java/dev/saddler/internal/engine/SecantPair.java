package dev.saddler.internal.engine;

/**
 * What one gradient taught: the Hessian at {@code place} takes a step to a change of the gradient. Both are in the
 * local variables of the search's present frame, and are overwritten as that moves on.
 *
 * @param length the step's length in the problem's own measure
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SecantPair(double[] step, double[] change, double[] place, double length) {}
