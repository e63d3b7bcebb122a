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
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.engine.Stepper;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.StopTest;
import dev.saddler.internal.evaluation.TangentSpace;
import dev.saddler.internal.surrogate.CorrectedHelper;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A {@link Search} that begins at the helper's stationary point, takes the steps of a {@link HelpedStepper}, and has its index
 * check preconditioned by the {@link CorrectedHelper}. If the helper misleads it, a plain search begins at the start. An
 * object runs one search.
 */
public final class HelpedSearch implements Guidance {
    /** The helper's calls for the first guess. */
    private static final int GUESS_BUDGET = 600;

    private static final int GUESSES = 2;

    /** A guess is trusted if the prior moves no coordinate by more than this many length scales from it. */
    private static final double NEAR = 0.09;

    /** Otherwise it is given up if its forces are this multiple of the start's. */
    private static final double WORSE = 2;

    private final CorrectedHelper model;
    private final Problem problem;
    private final Options options;
    private final long earlierCalls;
    private long calls;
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

    /**
     * A guess with large forces costs a call at the start too. If the forces there are far smaller, the helper is corrected by
     * both answers and guesses once more.
     */
    public Result find(double[] start) {
        Search.validate(problem, start, options);
        Optional<EvaluatedPoint> atStart = Optional.empty();
        for (int guesses = 0; guesses < GUESSES; guesses++) {
            Optional<EvaluatedPoint> guess = guess(start).flatMap(this::answerAtGuess);
            if (guess.isEmpty()) {
                return alone(start, List.of());
            }
            if (calls >= options.maxEvaluations() || nearlyStationary(guess.get())) {
                return follow(guess.get(), start);
            }
            atStart = atStart.or(() -> answerAt(start));
            if (atStart.isEmpty()
                    || calls >= options.maxEvaluations()
                    || force(guess.get()) < WORSE * force(atStart.get())) {
                return follow(guess.get(), start);
            }
            model.refit(atStart.get().x(), options.noise().orElse(0));
        }
        model.drop("leads to points whose forces are far larger than the start's");
        return alone(start, List.of());
    }

    /** From a point that is near the one wanted. */
    public Result refine(double[] near) {
        return answerAt(near).map(answer -> follow(answer, near)).orElseGet(() -> alone(near, List.of()));
    }

    private Optional<double[]> guess(double[] start) {
        try {
            Result found = Search.find(model.problem(), start, onHelper(options));
            if (found.converged() || found.status() == Status.UNVERIFIED) {
                return Optional.of(found.point());
            }
            model.drop("has no such point near the start");
        } catch (InvalidInputException | IllegalStateException undefined) {
            // A helper without repulsion can bring atoms onto each other, where there is no prior.
            model.drop("has no energy at the start, or collapses the structure");
        }
        return Optional.empty();
    }

    private Optional<EvaluatedPoint> answerAtGuess(double[] guess) {
        Optional<EvaluatedPoint> answer = answerAt(guess);
        if (answer.isEmpty()) {
            model.drop("led to a point at which the calculator failed");
        }
        return answer;
    }

    /** Empty if there is none. If the program itself has failed, the plain search's first call reports it. */
    private Optional<EvaluatedPoint> answerAt(double[] place) {
        double[] x = place.clone();
        double[] gradient = new double[x.length];
        problem.constraints().ifPresent(constraints -> constraints.restore(x));
        calls++;
        try {
            return Optional.of(new EvaluatedPoint(x, problem.energy().evaluate(x, gradient), gradient))
                    .filter(EvaluatedPoint::finite);
        } catch (CalculatorException e) {
            return Optional.empty();
        }
    }

    /** Whether Newton's step on the prior is short. */
    private boolean nearlyStationary(EvaluatedPoint point) {
        TangentSpace space = TangentSpace.ofPrior(problem, point.x());
        return Arrays.stream(space.step(space.gradient(point.gradient())))
                .allMatch(step -> Math.abs(step) < NEAR * problem.lengthScale());
    }

    private double force(EvaluatedPoint point) {
        return Vectors.norm(TangentSpace.ofMetric(problem, point.x()).gradient(point.gradient()));
    }

    private Result follow(EvaluatedPoint first, double[] start) {
        var search = new Search(problem, first.x(), options, this);
        try {
            Result result = search.after(List.of(first), List.of(), calls);
            helped = true;
            return withHelperCalls(result);
        } catch (HelpedStepper.MisledException e) {
            Result abandoned = search.abandoned();
            calls = abandoned.evaluations().search();
            Result result = alone(start, abandoned.history());
            return Results.costing(
                    result,
                    result.evaluations()
                            .plus(ResultFactory.evaluations(
                                    0, abandoned.evaluations().verify(), 0)));
        }
    }

    /** It calls the energy at the start anew: an SCF that begins with its last orbitals may be on another state by now. */
    private Result alone(double[] start, List<Progress> history) {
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
