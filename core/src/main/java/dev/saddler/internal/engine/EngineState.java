package dev.saddler.internal.engine;

import java.util.List;

/** All that the next steps of the {@code krylov} engine depend on. The other engines resume from a journal of calls. */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record EngineState(boolean zeroModesReleased, Valley valley, Region region, Stalls stalls, Modes modes) {
    /** Of {@link ValleyCorrection}: whether the modes to climb have been unstable, and the corrections that may follow. */
    public record Valley(boolean wasUnstable, int left) {}

    /** The fields of {@link TrustRegion}. */
    public record Region(double maxLength, double rho, double localScale, int refits, double lastRho) {}

    /** The fields of {@link StallDetector}. */
    public record Stalls(
            int steps,
            int climb,
            double softest,
            double lastEnergy,
            double smallestGradient,
            int lastProgress,
            Window window) {}

    /** The latest steps: their first and last points, their path length, and how many lacked negative curvature. */
    public record Window(double[] first, double[] last, double length, int convex) {}

    /** Of {@link KrylovHessian}: the largest gradient norm so far, the lowest modes in local variables, and its subspace's capacity. */
    public record Modes(double largestGradient, List<double[]> vectors, int capacity) {}
}
