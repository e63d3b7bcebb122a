package dev.saddler.internal.engine;

import dev.saddler.internal.algebra.Subspace;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;

/** Where a fast engine gets its quadratic model. This is all that tells {@code secant} from {@code krylov}. */
interface HessianModel {
    /**
     * Returns a model at a site, in the frame's variables, on a subspace that holds the lowest modes and the step.
     *
     * @param directions what the subspace must contain: the gradient first, then the guide if there is one
     * @param step the coordinates of the step that would be taken in a subspace
     */
    Subspace model(
            EvaluatedPoint here, TangentSpace frame, List<double[]> directions, Function<Subspace, double[]> step);

    /** Takes note of a trial step, whether or not it was accepted. */
    default void learn(EvaluatedPoint from, EvaluatedPoint to) {}

    /** See {@link Stepper#save}. */
    default void save(Deque<double[]> state) {
        throw new UnsupportedOperationException();
    }

    default void restore(Deque<double[]> state) {
        throw new UnsupportedOperationException();
    }
}
