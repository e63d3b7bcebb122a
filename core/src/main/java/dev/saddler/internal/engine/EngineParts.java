package dev.saddler.internal.engine;

import dev.saddler.Engine;
import dev.saddler.Options;
import dev.saddler.internal.evaluation.Evaluator;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link ProximalStepper} is assembled from.
 *
 * @param rules in order of precedence; the last always applies
 * @param valley the one rule whose state a checkpoint holds
 * @param geodesic whether steps follow the geodesics of the prior, which needs the prior twice a step
 */
record EngineParts(HessianModel hessian, List<StepRule> rules, ValleyCorrection valley, boolean geodesic) {
    /** The parts of the {@code secant} or the {@code krylov} engine, which first climbs along {@code guide} if there is one. */
    static EngineParts of(Evaluator evaluator, Options options, double @Nullable [] guide, SplittableRandom random) {
        int index = options.index();
        boolean secant = options.engine().resolve(evaluator.problem()) == Engine.SECANT;
        List<StepRule> rules = new ArrayList<>();
        if (guide != null && index > 0) {
            rules.add(new GuidedClimb(index, guide));
        }
        var valley = new ValleyCorrection(index);
        HessianModel hessian;
        if (secant) {
            var fit = new SecantHessian(evaluator, index, random);
            options.firstHessian().ifPresent(fit::startFrom);
            if (guide == null && index == 1) {
                rules.add(new SoftModeClimb(evaluator, fit, random));
            }
            hessian = fit;
        } else {
            hessian = new KrylovHessian(evaluator, options, random);
            rules.add(valley);
        }
        rules.add(ProximalStep.rule(index));
        return new EngineParts(hessian, rules, valley, secant);
    }
}
