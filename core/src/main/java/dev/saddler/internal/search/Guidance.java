package dev.saddler.internal.search;

import dev.saddler.Problem;
import dev.saddler.internal.engine.Stepper;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.StopTest;
import java.util.Optional;

/** What a cheap model of the energy adds to a {@link Search}. */
interface Guidance {
    Guidance NONE = new Guidance() {};

    /** The engine of the first attempt, given the one that would run without a model. */
    default Stepper stepper(Stepper plain, Evaluator evaluator, StopTest stop) {
        return plain;
    }

    /** The model around a point whose index is to be checked. */
    default Optional<Problem> modelAt(EvaluatedPoint point, double noise) {
        return Optional.empty();
    }
}
