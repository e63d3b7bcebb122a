package dev.saddler.internal.engine;

import dev.saddler.internal.evaluation.EvaluatedPoint;
import java.util.List;

/** An engine, as the driver sees it: it proposes the next point. */
public interface Stepper {
    /**
     * Returns the next point, with a finite energy and gradient.
     *
     * @throws AttemptFailedException if the attempt diverges, stalls or cycles
     */
    EvaluatedPoint next(EvaluatedPoint here);

    /** Called before the first step: points that were evaluated earlier, in their order, of which the last is the start. */
    default void learn(List<EvaluatedPoint> earlier) {}

    /** Steps off a point of too high an index, along an unstable mode. Returns the new point. */
    default EvaluatedPoint leave(EvaluatedPoint here, double[] mode) {
        throw new AttemptFailedException("this engine stays on whatever stationary point it reaches");
    }

    /** All that the next steps depend on. Only the {@code krylov} engine gives it, and only without a guide. */
    default EngineState state() {
        throw new UnsupportedOperationException();
    }

    /** Goes on from a {@link #state}. */
    default void restore(EngineState state) {
        throw new UnsupportedOperationException();
    }

    /** The lowest eigenvalues that the last step was based on. */
    double[] curvatures();

    /** The penalty factor of the last step. */
    double rho();

    /** The modes that the last step climbed along, in the problem's coordinates. Empty before the first. */
    List<double[]> modes();
}
