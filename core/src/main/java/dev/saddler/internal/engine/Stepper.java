package dev.saddler.internal.engine;

import dev.saddler.internal.evaluation.EvaluatedPoint;
import java.util.Deque;
import java.util.List;

/** An engine, as the driver sees it: it proposes the next point. */
public interface Stepper {
    /**
     * Returns the next point, with a finite energy and gradient.
     *
     * @throws AttemptFailedException if this way leads nowhere
     */
    EvaluatedPoint next(EvaluatedPoint here);

    /** Steps off a point with these unstable modes, ascending, of which there are too many. Returns the new site. */
    default EvaluatedPoint leave(EvaluatedPoint here, List<double[]> unstable) {
        throw new AttemptFailedException("this engine stays on whatever stationary point it reaches");
    }

    /** Appends all that the next steps depend on. Only the {@code krylov} engine can, and only without a guide. */
    default void save(Deque<double[]> state) {
        throw new UnsupportedOperationException();
    }

    /** Takes from the front of a state what {@link #save} appended. */
    default void restore(Deque<double[]> state) {
        throw new UnsupportedOperationException();
    }

    /** The lowest eigenvalues that the last step was based on. */
    double[] curvatures();

    /** The penalty factor of the last step. */
    double rho();

    /** The modes that the last step climbed along, in the problem's coordinates. Empty before the first. */
    List<double[]> modes();
}
