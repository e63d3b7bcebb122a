package dev.saddler.internal.search;

import dev.saddler.Engine;
import dev.saddler.Options;
import dev.saddler.Status;
import dev.saddler.Verify;
import dev.saddler.internal.evaluation.BudgetException;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.spectrum.IndexCheck;
import dev.saddler.internal.spectrum.Inertia;
import dev.saddler.internal.spectrum.UnstableModes;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** Says whether a point under the tolerance is the one that a search was asked for. */
final class PointAcceptance {
    private final Evaluator verifier;
    private final Options options;
    private final NoiseLimit noiseLimit;
    private final Guidance guidance;
    private final IndexCheck check;

    PointAcceptance(
            Evaluator verifier, Options options, NoiseLimit noiseLimit, Guidance guidance, SplittableRandom random) {
        this.verifier = verifier;
        this.options = options;
        this.noiseLimit = noiseLimit;
        this.guidance = guidance;
        check = PointClassifier.indexCheck(verifier, options, random);
    }

    /** {@code hints} are guesses of the unstable modes. */
    Verdict at(EvaluatedPoint here, List<double[]> hints) {
        if (options.verify() == Verify.NONE) {
            return new Verdict(Status.UNVERIFIED, Optional.of(Messages.UNCHECKED), here, Optional.empty());
        }
        Inertia inertia;
        Optional<String> objection;
        try {
            inertia = check.guidedBy(
                            () -> guidance.modelAt(here, verifier.noise().deviation()))
                    .at(here, hints, true);
            objection = testModes(here, inertia);
        } catch (BudgetException e) {
            return new Verdict(
                    Status.UNVERIFIED, Optional.of(Messages.checkBudget(options.maxVerify())), here, Optional.empty());
        }
        Optional<Inertia> found = Optional.of(inertia);
        if (inertia.toSpectrum(0).index().isEmpty()) {
            return new Verdict(
                    Status.UNVERIFIED,
                    Optional.of(Messages.unverified(
                            inertia,
                            noiseLimit.forbidsTightening(here)
                                    ? verifier.noise().deviation()
                                    : 0)),
                    here,
                    found);
        }
        if (inertia.index() != options.index()) {
            String message = Messages.wrongIndex(inertia, options.index(), options.engine() == Engine.PAPER);
            return new Verdict(Status.WRONG_INDEX, Optional.of(message), here, found);
        }
        return new Verdict(
                objection.isEmpty() ? Status.CONVERGED : Status.OTHER_REACTION,
                objection.map(Messages::otherReaction),
                here,
                found);
    }

    /** What the options' test says against a saddle of the right index. */
    private Optional<String> testModes(EvaluatedPoint here, Inertia inertia) {
        boolean saddle = options.index() > 0 && inertia.toSpectrum(0).index().orElse(0) == options.index();
        return options.modeTest()
                .filter(test -> saddle)
                .flatMap(test -> test.objection(here.x(), UnstableModes.refine(verifier, here, inertia)));
    }
}
