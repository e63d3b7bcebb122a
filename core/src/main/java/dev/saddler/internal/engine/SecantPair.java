package dev.saddler.internal.engine;

/**
 * A step s and the change y of the gradient over it, so that H s ≈ y at {@code place}. Both are in the
 * local variables of the search's present point, and are overwritten when that moves.
 *
 * @param length the step's length in the problem's own measure; infinite for a product of a {@link GivenHessian}
 * @param localLength its length in local variables; infinite for a product without noise
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SecantPair(double[] step, double[] change, double[] place, double length, double localLength) {}
