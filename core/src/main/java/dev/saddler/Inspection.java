package dev.saddler;

import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.TangentSpace;
import dev.saddler.internal.spectrum.IndexCheck;
import dev.saddler.internal.spectrum.Inertia;
import java.util.List;
import java.util.SplittableRandom;

/** Looks at a point without moving it. */
final class Inspection {
    private Inspection() {}

    /** Refuses a start or options that do not fit the problem, without a call of the energy. */
    static void validate(Problem problem, double[] start, Options options) {
        if (start.length == 0 || !Vectors.finite(start)) {
            throw new InvalidInputException("the start must hold one finite number for each coordinate");
        }
        int freedom = TangentSpace.ofMetric(problem, start).freedom();
        if (options.index() > freedom) {
            throw new InvalidInputException("index " + options.index() + " is above the dimension: the problem has "
                    + freedom + " degrees of freedom; give an index from 0 to " + freedom);
        }
        if (options.verify() == Verify.FULL) {
            IndexCheck.requireDenseFits(start.length);
        }
        options.direction().ifPresent(direction -> {
            if (direction.length != start.length || !(Vectors.norm(direction) > 0) || !Vectors.finite(direction)) {
                throw new InvalidInputException(
                        "the first direction must hold " + start.length + " finite numbers, not all of them zero");
            }
        });
    }

    static EvaluatedPoint visitStart(Evaluator evaluator, double[] start) {
        EvaluatedPoint site = evaluator.visit(start.clone());
        if (!site.finite()) {
            throw new InvalidInputException((Double.isFinite(site.energy())
                            ? "the gradient is not finite at the start"
                            : "the energy is not finite at the start (" + site.energy() + ")")
                    + "; start where the energy is defined and smooth");
        }
        return site;
    }

    static IndexCheck indexCheck(Evaluator evaluator, Options options, SplittableRandom random) {
        boolean frugal = options.engine().resolve(evaluator.problem()) == Engine.SECANT;
        return new IndexCheck(evaluator, options.verify() == Verify.FULL, frugal, random);
    }

    static Classification classify(Problem problem, double[] x, Options options, boolean withRegrets) {
        var evaluator = new Evaluator(problem, Long.MAX_VALUE);
        EvaluatedPoint site = visitStart(evaluator, x);
        boolean stationary = new StopTest(evaluator, options).excess(site) < 1;
        var verifier = new Evaluator(problem, Long.MAX_VALUE);
        Spectrum spectrum = Spectrum.UNKNOWN;
        double[] regrets = new double[0];
        if (options.verify() != Verify.NONE) {
            var random = new SplittableRandom(options.seed());
            Inertia inertia = indexCheck(verifier, options, random).at(site, List.of(), stationary);
            spectrum = Spectrum.of(inertia);
            if (withRegrets && inertia.established()) {
                regrets = new Game(verifier, site, options, random).regrets(inertia);
            }
        }
        return new Classification(
                stationary,
                site.energy(),
                evaluator.gradientNorm(site.gradient()),
                spectrum,
                regrets,
                new Evaluations(evaluator.calls(), verifier.total(), 0));
    }
}
