package dev.saddler.internal.escape;

import java.util.Optional;

/**
 * How one climb leaves the minimum.
 *
 * @param force of any size; its work measures how far the climb has come
 * @param leap a displacement to near the top, if the geometry suggests one
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record Push(double[] force, Optional<double[]> leap) {}
