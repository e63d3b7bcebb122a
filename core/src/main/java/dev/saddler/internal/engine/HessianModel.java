package dev.saddler.internal.engine;

import dev.saddler.internal.algebra.Subspace;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.List;
import java.util.function.Function;

/** The source of a fast engine's quadratic model. */
interface HessianModel {
    /**
     * Returns the Hessian at a point, in local variables, on a subspace that holds the lowest modes and the step.
     *
     * @param directions what the subspace must contain: the gradient first, then those of the step rules
     * @param step the coordinates of the step that would be taken in a subspace
     */
    Subspace at(EvaluatedPoint here, TangentSpace space, List<double[]> directions, Function<Subspace, double[]> step);

    /** Takes note of a trial step, whether or not it was accepted. */
    default void update(EvaluatedPoint from, EvaluatedPoint to) {}

    /** Takes note of points that were evaluated before the search, in their order. The last is its start. */
    default void learn(List<EvaluatedPoint> earlier) {}

    /** See {@link Stepper#state}. */
    default EngineState.Modes state() {
        throw new UnsupportedOperationException();
    }

    default void restore(EngineState.Modes state) {
        throw new UnsupportedOperationException();
    }
}
