package dev.saddler.internal.engine;

import dev.saddler.internal.algebra.Subspace;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.List;
import java.util.Optional;

/** One way to choose a step from a quadratic model. An engine takes the step of the first of its rules that applies. */
interface StepRule {
    /** The step, if this rule applies. {@code gradient} is in the basis of the model's subspace. */
    Optional<TrialStep> propose(Subspace model, double[] gradient, TrustRegion region);

    /** Called at each trial: the local directions that the model's subspace must hold for this rule. */
    default List<double[]> directions(TangentSpace space) {
        return List.of();
    }

    /** Called when the model is complete, before the step is chosen. Returns whether the rule needs a new model first. */
    default boolean review(EvaluatedPoint here, TangentSpace space, Subspace model) {
        return false;
    }

    /** Called when a step of any rule has been accepted. */
    default void accepted(TrialStep step, Subspace model) {}
}
