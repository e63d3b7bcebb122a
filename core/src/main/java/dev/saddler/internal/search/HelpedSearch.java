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
import dev.saddler.Tolerance;
import dev.saddler.Verify;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.BudgetException;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.ForceNoise;
import dev.saddler.internal.evaluation.StopTest;
import dev.saddler.internal.evaluation.TangentSpace;
import dev.saddler.internal.surrogate.CorrectedHelper;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds the stationary point of a {@link CorrectedHelper}, calls the costly energy there, corrects the helper, and repeats. A
 * plain {@link Search} then takes over: to check the index, or to go on where the helper stopped being of use.
 */
public final class HelpedSearch {
    /** The helper's calls for the first guess, and for each later step. */
    private static final int GUESS_BUDGET = 600;

    private static final int STEP_BUDGET = 150;

    /** The model is converged to this share of the tolerance. */
    private static final double MODEL_TOLERANCE = 0.2;

    /** The furthest that one step goes, in length scales. */
    private static final double RADIUS = 0.6;

    /** A prediction is poor if it misses more than this share of the change of the gradient. */
    private static final double POOR = 0.7;

    /** The helper is dropped after so many poor predictions beyond the good ones, and after so many costly calls. */
    private static final int MOST_POOR = 2;

    private static final int MOST_CALLS = 20;

    private final Problem problem;
    private final CorrectedHelper model;
    private final Evaluator evaluator;
    private final StopTest stop;
    private final List<EvaluatedPoint> answers = new ArrayList<>();
    private final List<Progress> history = new ArrayList<>();
    private Options options;
    private boolean dropped;

    /** The problem must have a helper. */
    public HelpedSearch(Problem given, Options options) {
        problem = PointClassifier.withNoise(given, options);
        this.options = options;
        model = new CorrectedHelper(problem);
        // The plain search takes the answers as they came, with their net force.
        Problem recorded = problem.withEnergy((x, gradient) -> {
            var answer = new EvaluatedPoint(x.clone(), problem.energy().evaluate(x, gradient), gradient.clone());
            if (answer.finite()) {
                answers.add(answer);
            }
            return answer.energy();
        });
        evaluator = new Evaluator(recorded, options.maxEvaluations(), new ForceNoise(options.noise()));
        stop = new StopTest(evaluator, options);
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

    /** The helper as corrected near the result; empty if it was dropped. */
    public Optional<CorrectedHelper> model() {
        return dropped ? Optional.empty() : Optional.of(model);
    }

    public Result find(double[] start) {
        Search.validate(problem, start, options);
        try {
            Result guess = Search.find(model.problem(), start, onHelper(options));
            if (guess.converged() || guess.status() == Status.UNVERIFIED) {
                return refine(guess.point(), start);
            }
            drop("has no such point near the start");
        } catch (InvalidInputException | IllegalStateException undefined) {
            // A helper without repulsion can bring atoms onto each other, where there is no prior.
            drop("has no energy at the start, or collapses the structure");
        }
        return finish(start);
    }

    /** From a stationary point of the helper. If the helper proves useless, the plain search begins at {@code start}. */
    public Result refine(double[] guess, double[] start) {
        try {
            EvaluatedPoint first = evaluator.visit(guess.clone());
            if (first.finite()) {
                stop.begin(first, Double.NaN);
                follow(first);
            } else {
                drop("led to a point without an energy");
            }
        } catch (CalculatorException e) {
            // If the program itself has failed, the plain search's first call reports it.
            drop("led to a point at which the calculator failed");
        } catch (BudgetException e) {
            // The plain search reports it.
        }
        return finish(start);
    }

    private void follow(EvaluatedPoint first) {
        EvaluatedPoint here = first;
        double radius = RADIUS * problem.lengthScale();
        int poor = 0;
        while (here.x().length <= CorrectedHelper.MOST_VARIABLES
                && model.learn(
                        answers.get(answers.size() - 1), evaluator.noise().deviation())
                && stop.excess(here) >= 1
                && evaluator.calls() < MOST_CALLS
                && record(here)) {
            Optional<double[]> proposal = stationaryPointNear(here, radius);
            EvaluatedPoint next = proposal.map(evaluator::visit)
                    .filter(EvaluatedPoint::finite)
                    .orElse(here);
            double miss = miss(here, next);
            poor += miss < POOR ? -1 : 1;
            if (poor == MOST_POOR || Double.isNaN(miss)) {
                drop("predicts the forces poorly");
                if (stop.excess(next) > stop.excess(first) / 2 && history.size() <= MOST_POOR) {
                    answers.clear();
                }
                return;
            }
            double length = problem.distance(next.x(), here.x());
            radius = miss < POOR ? Math.min(2 * radius, RADIUS * problem.lengthScale()) : length / 2;
            stop.stepped(here, next);
            here = next;
        }
    }

    /** Where the model's search ends or leaves the radius. Empty if it cannot move. */
    private Optional<double[]> stationaryPointNear(EvaluatedPoint here, double radius) {
        double[] last = here.x().clone();
        double reach = Math.min(radius, options.maxStep().orElse(radius));
        Options inner = onHelper(Options.index(options.index()))
                .withSeed(options.seed())
                .withTolerance(Tolerance.of(
                        "gradient",
                        gradient -> stop.excess(new EvaluatedPoint(here.x(), 0, gradient)),
                        MODEL_TOLERANCE))
                .withVerify(Verify.NONE)
                .withRetries(0)
                .withMaxEvaluations(STEP_BUDGET)
                .withMaxStep(Math.min(reach / 2, problem.maxStep()))
                .withListener((progress, point) -> {
                    boolean within = problem.distance(point, here.x()) <= reach;
                    if (within) {
                        Vectors.copy(point, last);
                    }
                    return within;
                });
        try {
            Result found = Search.find(model.problem(), here.x(), inner);
            return Optional.of(found.status() == Status.CANCELLED ? last : found.point())
                    .filter(point -> problem.distance(point, here.x()) > 0);
        } catch (InvalidInputException | IllegalStateException undefined) {
            return Optional.empty();
        }
    }

    /** The model's error in the gradient after a step, over the gradient's change, in the prior's variables. NaN for no step. */
    private double miss(EvaluatedPoint from, EvaluatedPoint to) {
        double[] predicted = new double[to.x().length];
        model.evaluate(to.x(), predicted);
        TangentSpace space = TangentSpace.ofPrior(problem, to.x());
        double error = Vectors.norm(space.gradient(Vectors.sum(to.gradient(), -1, predicted)));
        double change = Vectors.norm(space.gradient(Vectors.sum(to.gradient(), -1, from.gradient())));
        return change > 0 ? error / change : Double.NaN;
    }

    /** Adds a point to the history, and returns whether another step may follow. */
    private boolean record(EvaluatedPoint point) {
        if (history.size() >= options.maxIterations() || evaluator.calls() >= options.maxEvaluations()) {
            return false;
        }
        Progress progress = ResultFactory.progress(
                history.size(),
                evaluator.calls(),
                point.energy(),
                evaluator.gradientNorm(point.gradient()),
                new double[0],
                Double.NaN);
        if (!options.listener().onIteration(progress, point.x())) {
            options = options.withListener((later, x) -> false);
            return false;
        }
        return history.add(progress);
    }

    private void drop(String reason) {
        dropped = true;
        model.drop(reason);
    }

    private Result finish(double[] start) {
        var search = new Search(problem, start, options, model().map(CorrectedHelper::problem));
        Result result = search.after(answers, history, evaluator.calls());
        return Results.costing(result, result.evaluations().plus(ResultFactory.helping(model.calls())));
    }
}
