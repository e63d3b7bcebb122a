package dev.saddler.internal.search;

import dev.saddler.CalculatorException;
import dev.saddler.Checkpoints;
import dev.saddler.Engine;
import dev.saddler.InvalidInputException;
import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.Progress;
import dev.saddler.Result;
import dev.saddler.ResultFactory;
import dev.saddler.Status;
import dev.saddler.Verify;
import dev.saddler.internal.engine.Stepper;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.StopTest;
import dev.saddler.internal.surrogate.CorrectedHelper;
import java.util.List;
import java.util.Optional;

/**
 * A {@link Search} that begins at the helper's stationary point, takes the steps of a {@link HelpedStepper}, and has its index
 * check preconditioned by the {@link CorrectedHelper}. If the helper misleads it, a plain search begins at the start.
 */
public final class HelpedSearch implements Guidance {
    /** The helper's calls for the first guess. */
    private static final int GUESS_BUDGET = 600;

    private final CorrectedHelper model;
    private final Problem problem;
    private final Options options;
    private final long earlierCalls;
    private boolean helped;

    /** The problem must have a helper. */
    public HelpedSearch(Problem problem, Options options) {
        this(new CorrectedHelper(problem), options);
    }

    /** With a model that earlier searches have corrected, and that this one corrects further. */
    public HelpedSearch(CorrectedHelper model, Options options) {
        this.model = model;
        this.options = options;
        problem = PointClassifier.withNoise(model.observed(), options);
        earlierCalls = model.calls();
    }

    /** Whether there is a helper. The paper's engine is there to be followed exactly, and takes none. */
    public static boolean applies(Problem problem, Options options) {
        return problem.helper().isPresent() && options.engine() != Engine.PAPER;
    }

    /** The options for work on a helper, whose calls are in no budget and no history. */
    public static Options onHelper(Options options) {
        return options.withEngine(Engine.SECANT)
                .withVerify(Verify.LOWEST)
                .withMaxEvaluations(GUESS_BUDGET)
                .withMaxIterations(GUESS_BUDGET)
                .withMaxVerify(Long.MAX_VALUE)
                .withNoise(0)
                .withCheckpoints(Checkpoints.NONE)
                .withListener((progress, point) -> true);
    }

    /** Whether the result was reached from the helper's guess. */
    public boolean helped() {
        return helped;
    }

    public Result find(double[] start) {
        Search.validate(problem, start, options);
        Optional<double[]> guess = Optional.empty();
        try {
            guess = Optional.of(Search.find(model.problem(), start, onHelper(options)))
                    .filter(found -> found.converged() || found.status() == Status.UNVERIFIED)
                    .map(Result::point);
            if (guess.isEmpty()) {
                model.drop("has no such point near the start");
            }
        } catch (InvalidInputException | IllegalStateException undefined) {
            // A helper without repulsion can bring atoms onto each other, where there is no prior.
            model.drop("has no energy at the start, or collapses the structure");
        }
        return guess.map(x -> refine(x, start)).orElseGet(() -> alone(start, List.of(), 0));
    }

    /** From a guess. If the helper proves useless, the plain search begins at {@code start}. */
    public Result refine(double[] guess, double[] start) {
        Optional<EvaluatedPoint> first = answerAt(guess);
        if (first.isEmpty()) {
            model.drop("led to a point at which the calculator failed");
            return alone(start, List.of(), 1);
        }
        var search = new Search(problem, guess, options, this);
        try {
            Result result = search.after(List.of(first.get()), List.of(), 1);
            helped = true;
            return withHelperCalls(result);
        } catch (HelpedStepper.MisledException e) {
            Result abandoned = search.abandoned();
            Result result =
                    alone(start, abandoned.history(), abandoned.evaluations().search());
            return Results.costing(
                    result,
                    result.evaluations()
                            .plus(ResultFactory.evaluations(
                                    0, abandoned.evaluations().verify(), 0)));
        }
    }

    /** Empty if there is none. If the program itself has failed, the plain search's first call reports it. */
    private Optional<EvaluatedPoint> answerAt(double[] guess) {
        double[] x = guess.clone();
        double[] gradient = new double[x.length];
        problem.constraints().ifPresent(constraints -> constraints.restore(x));
        try {
            return Optional.of(new EvaluatedPoint(x, problem.energy().evaluate(x, gradient), gradient))
                    .filter(EvaluatedPoint::finite);
        } catch (CalculatorException e) {
            return Optional.empty();
        }
    }

    private Result alone(double[] start, List<Progress> history, long calls) {
        return withHelperCalls(new Search(problem, start, options).after(List.of(), history, calls));
    }

    private Result withHelperCalls(Result result) {
        return Results.costing(result, result.evaluations().plus(ResultFactory.helping(model.calls() - earlierCalls)));
    }

    @Override
    public Stepper stepper(Stepper plain, Evaluator evaluator, StopTest stop) {
        return new HelpedStepper(model, plain, evaluator, stop, options);
    }

    @Override
    public Optional<Problem> modelAt(EvaluatedPoint point, double noise) {
        return model.refit(point.x(), noise) ? Optional.of(model.problem()) : Optional.empty();
    }
}
