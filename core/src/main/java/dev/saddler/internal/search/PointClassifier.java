package dev.saddler.internal.search;

import dev.saddler.Classification;
import dev.saddler.Engine;
import dev.saddler.InvalidInputException;
import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.ResultFactory;
import dev.saddler.Spectrum;
import dev.saddler.Verify;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.BudgetException;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.ForceNoise;
import dev.saddler.internal.evaluation.LengthScales;
import dev.saddler.internal.evaluation.StopTest;
import dev.saddler.internal.evaluation.TangentSpace;
import dev.saddler.internal.spectrum.IndexCheck;
import dev.saddler.internal.spectrum.Inertia;
import dev.saddler.internal.surrogate.CorrectedHelper;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** Classifies a point without moving it: its gradient, its index and its regrets. */
public final class PointClassifier {
    private PointClassifier() {}

    /** Refuses a start or options that do not fit the problem, without a call of the energy. */
    public static void validate(Problem problem, double[] start, Options options) {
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

    public static EvaluatedPoint visitStart(Evaluator evaluator, double[] start) {
        EvaluatedPoint point = evaluator.visit(start.clone());
        if (!point.finite()) {
            throw new InvalidInputException((Double.isFinite(point.energy())
                            ? "the gradient is not finite at the start"
                            : "the energy is not finite at the start (" + point.energy() + ")")
                    + "; start where the energy is defined and smooth");
        }
        return point;
    }

    static IndexCheck indexCheck(Evaluator evaluator, Options options, SplittableRandom random) {
        boolean frugal = options.engine().resolve(evaluator.problem()) == Engine.SECANT;
        return new IndexCheck(evaluator, options.verify() == Verify.FULL, frugal, random);
    }

    /** A problem whose user gives its noise is treated as costly, since only that engine and check allow for noise. */
    static Problem withNoise(Problem problem, Options options) {
        return options.noise().orElse(0) > 0 && problem.hessian().isEmpty() ? problem.withCostlyEnergy(true) : problem;
    }

    public static Classification classify(Problem given, double[] x, Options options, boolean withRegrets) {
        Problem problem = withNoise(given, options);
        var noise = new ForceNoise(options.noise());
        var evaluator = new Evaluator(problem, Long.MAX_VALUE, noise);
        EvaluatedPoint point = visitStart(evaluator, x);
        var measurer = new Evaluator(problem, Long.MAX_VALUE, noise);
        LengthScales.Measured scales = LengthScales.at(measurer, point);
        measurer.rescale(scales.problem());
        var stop = new StopTest(measurer, options);
        stop.beginAtRest(point, scales.curvature());
        boolean stationary = stop.excess(point) < 1;
        var verifier = new Evaluator(scales.problem(), options.maxVerify(), noise);
        Spectrum spectrum = ResultFactory.UNKNOWN_SPECTRUM;
        double[] regrets = new double[0];
        Optional<CorrectedHelper> helper = problem.helper().map(present -> new CorrectedHelper(scales.problem()));
        String doubt = Messages.checkBudget(options.maxVerify());
        try {
            if (options.verify() != Verify.NONE) {
                var random = new SplittableRandom(options.seed());
                Inertia inertia = indexCheck(verifier, options, random)
                        .guidedBy(() -> helper.map(CorrectedHelper::problem))
                        .at(point, List.of(), stationary);
                spectrum = inertia.toSpectrum(noise.deviation());
                boolean noisy = new NoiseLimit(measurer, stop).forbidsTightening(point);
                doubt = Messages.unverified(inertia, noisy ? noise.deviation() : 0);
                if (withRegrets && inertia.established()) {
                    regrets = new NashRegrets(verifier, point, options, random).regrets(inertia);
                }
            }
        } catch (BudgetException e) {
            // What the budget did not pay for stays unknown.
        }
        return ResultFactory.classification(
                stationary,
                point.energy(),
                evaluator.gradientNorm(point.gradient()),
                spectrum,
                regrets,
                ResultFactory.evaluations(evaluator.calls(), measurer.total() + verifier.total(), 0)
                        .plus(ResultFactory.helping(
                                helper.map(CorrectedHelper::calls).orElse(0L))),
                stationary
                                && options.verify() != Verify.NONE
                                && spectrum.index().isEmpty()
                        ? Optional.of(doubt)
                        : Optional.empty());
    }
}
