package dev.saddler.internal.search;

import dev.saddler.internal.algebra.Subspace;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;

/** Where a fast engine gets its quadratic model. This is all that tells {@code secant} from {@code krylov}. */
interface Curvature {
    /**
     * Returns a model at a site, in the frame's variables, on a subspace that holds the lowest modes and the step.
     *
     * @param directions what the subspace must contain: the gradient first, then the guide if there is one
     * @param step the coordinates of the step that would be taken in a subspace
     */
    Subspace model(Site here, Frame frame, List<double[]> directions, Function<Subspace, double[]> step);

    /** Takes note of a trial step, whether or not it was accepted. */
    default void learn(Site from, Site to) {}

    /** See {@link Stepper#save}. */
    default void save(Deque<double[]> state) {
        throw new UnsupportedOperationException();
    }

    default void restore(Deque<double[]> state) {
        throw new UnsupportedOperationException();
    }
}
