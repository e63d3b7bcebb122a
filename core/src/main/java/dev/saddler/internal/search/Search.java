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
import dev.saddler.internal.algebra.NotFiniteException;
import dev.saddler.internal.engine.AttemptFailedException;
import dev.saddler.internal.engine.ProximalStepper;
import dev.saddler.internal.engine.Stepper;
import dev.saddler.internal.evaluation.BudgetException;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.ForceNoise;
import dev.saddler.internal.evaluation.LengthScales;
import dev.saddler.internal.evaluation.StopTest;
import dev.saddler.internal.published.PaperStepper;
import dev.saddler.internal.spectrum.Inertia;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The loop of one search: stop tests, budgets, the history, the index check and retries. */
public final class Search {
    /** A point whose index is in doubt is converged further at most so many times. */
    private static final int TIGHTENINGS = 2;

    /** The share of a start's gradient that is left when a rough minimisation from it ends. */
    private static final double VALLEY = 0.01;

    private final Options options;
    private final boolean paper;
    private final Guidance guidance;
    private final Evaluator evaluator;
    private final Evaluator verifier;
    private SplittableRandom random;
    private final StopTest stop;
    private final NoiseLimit noiseLimit;
    private final PointAcceptance check;
    private List<Progress> history = new ArrayList<>();
    /** The points evaluated before this search, until its first attempt has taken them. */
    private List<EvaluatedPoint> earlier = List.of();

    private EvaluatedPoint here;
    private EvaluatedPoint best;
    private @Nullable Stepper engine;

    /** The last point under the tolerance, which is a better answer than a later failure. */
    private @Nullable Verdict reached;

    /** Ends the loop when the listener, the budget of iterations or the noise ends it. */
    private static final class Interruption extends RuntimeException {
        final Status status;

        Interruption(Status status) {
            super(null, null, false, false);
            this.status = status;
        }
    }

    /** Searches from {@code start}. A search that fails says so in its result. */
    public static Result find(Problem problem, double[] start, Options options) {
        validate(problem, start, options);
        return new Search(PointClassifier.withNoise(problem, options), start, options).run();
    }

    /** Searches from the last of some answers of the energy, without a new call there. The first model is fitted to them all. */
    public static Result continuing(Problem problem, List<EvaluatedPoint> answers, Options options) {
        return new Search(
                        PointClassifier.withNoise(problem, options),
                        answers.get(answers.size() - 1).x(),
                        options)
                .after(answers, List.of(), 0);
    }

    /** Runs from the last of some answers, or from the start if there are none, and goes on with a history and a count of calls. */
    Result after(List<EvaluatedPoint> answers, List<Progress> steps, long calls) {
        earlier = answers.stream().map(evaluator::adopt).toList();
        history.addAll(steps);
        evaluator.restore(calls, 0);
        return run();
    }

    /** Refuses a start or options that do not fit the problem, without a call of the energy. */
    public static void validate(Problem problem, double[] start, Options options) {
        PointClassifier.validate(problem, start, options);
        if (options.engine() == Engine.PAPER && options.index() == 0) {
            throw new InvalidInputException(
                    "the paper engine needs an index of 1 or more; to minimise, use engine auto, secant or krylov");
        }
    }

    public Search(Problem problem, double[] start, Options options) {
        this(problem, start, options, Guidance.NONE);
    }

    Search(Problem problem, double[] start, Options options, Guidance guidance) {
        this.guidance = guidance;
        this.options = options;
        paper = options.engine() == Engine.PAPER;
        var noise = new ForceNoise(options.noise());
        evaluator = new Evaluator(problem, options.maxEvaluations(), noise);
        verifier = new Evaluator(problem, options.maxVerify(), noise);
        random = new SplittableRandom(options.seed());
        stop = new StopTest(evaluator, options);
        noiseLimit = new NoiseLimit(evaluator, stop);
        check = new PointAcceptance(verifier, options, noiseLimit, guidance, random.split());
        here = new EvaluatedPoint(start.clone(), Double.NaN, new double[] {Double.NaN});
        best = here;
    }

    Result run() {
        Verdict verdict;
        try {
            verdict = search();
        } catch (BudgetException e) {
            verdict = failure(Status.BUDGET, Messages.budget(evaluator.total(), "evaluations", stop.describe(best)));
        } catch (Interruption e) {
            int iterations = history.size() - 1;
            verdict = switch (e.status) {
                case BUDGET -> failure(e.status, Messages.budget(iterations, "iterations", stop.describe(best)));
                case DIVERGED ->
                    failure(
                            e.status,
                            Messages.noisy(
                                    evaluator.noise().deviation(),
                                    stop.describe(best),
                                    NoiseLimit.MARGIN * noiseLimit.excess(best)));
                default -> atBest(e.status, Messages.cancelled(iterations, stop.describe(best)));
            };
        } catch (CalculatorException e) {
            verdict = atBest(Status.CALCULATOR_FAILED, String.valueOf(e.getMessage()));
        }
        return result(verdict);
    }

    /** What a search has done that its guidance ended. */
    Result abandoned() {
        return result(atBest(Status.CANCELLED, ""));
    }

    private Result result(Verdict verdict) {
        Result result = ResultFactory.result(
                verdict.status(),
                verdict.message(),
                verdict.point().x(),
                verdict.point().energy(),
                evaluator.gradientNorm(verdict.point().gradient()),
                verdict.inertia()
                        .orElse(Inertia.UNKNOWN)
                        .toSpectrum(evaluator.noise().deviation()),
                ResultFactory.evaluations(evaluator.calls(), verifier.total(), evaluator.products()),
                history,
                Math.max(0, history.size() - 1));
        return ResultFactory.withScales(result, evaluator.problem());
    }

    private Verdict search() {
        EvaluatedPoint start =
                earlier.isEmpty() ? PointClassifier.visitStart(evaluator, here.x()) : earlier.get(earlier.size() - 1);
        best = start;
        here = start;
        record(new double[0], Double.NaN);
        if (!paper) {
            LengthScales.Measured scales = LengthScales.at(evaluator, start);
            evaluator.rescale(scales.problem());
            verifier.rescale(scales.problem());
            stop.begin(start, scales.curvature());
        }
        // Retries have randomness of their own, so that they do not depend on what a checkpoint leaves out.
        var later = new SplittableRandom(~options.seed());
        var restarts = new RestartPolicy(evaluator, options, later, start, this::descend);
        var attempt = new RestartPolicy.Attempt(start, options.direction().orElse(null));
        int retries = paper ? 0 : options.retries();
        boolean resumable = attempt.guide() == null && options.engine().resolve(evaluator.problem()) == Engine.KRYLOV;
        for (int tried = 0; ; tried++, random = later) {
            try {
                Verdict verdict = follow(
                        attempt,
                        RestartPolicy.firstStepFactor(tried),
                        resumable && tried == 0 ? options.checkpoints() : Checkpoints.NONE);
                if (verdict.status() == Status.CONVERGED || verdict.inertia().isEmpty() || tried == retries) {
                    return verdict;
                }
                Inertia inertia = verdict.inertia().get();
                if (verdict.status() == Status.WRONG_INDEX
                        && history.size() == 1
                        && attempt.guide() != null
                        && inertia.index() < options.index()) {
                    // The start is a minimum as it stands, and the user has said which way to leave it.
                    continue;
                }
                if (verdict.status() == Status.WRONG_INDEX) {
                    attempt = restarts.afterWrongIndex(here, inertia);
                } else if (verdict.status() == Status.OTHER_REACTION) {
                    Optional<RestartPolicy.Attempt> further = restarts.afterOtherReaction();
                    if (further.isEmpty()) {
                        return verdict;
                    }
                    attempt = further.get();
                } else if (inertia.established() && !noiseLimit.forbidsTightening(here)) {
                    // A degenerate point or a plateau.
                    attempt = restarts.afterFailure(here);
                } else {
                    return verdict;
                }
            } catch (AttemptFailedException | NotFiniteException e) {
                if (tried == retries) {
                    String reason = String.valueOf(e.getMessage());
                    return failure(Status.DIVERGED, Messages.failed(reason, tried + 1, paper, stop.describe(best)));
                }
                attempt = restarts.afterFailure(here);
            }
        }
    }

    /** Goes roughly to the minimum below a point, or stays there if the energy has none. */
    private EvaluatedPoint descend(EvaluatedPoint from) {
        var stepper = new ProximalStepper(evaluator, options.withIndex(0), null, 1, random);
        here = from;
        double goal = Math.max(1, VALLEY * stop.excess(from));
        try {
            while (stop.excess(here) >= goal) {
                step(stepper);
            }
            return here;
        } catch (AttemptFailedException | NotFiniteException e) {
            return from;
        }
    }

    /** Steps until the gradient is under the tolerance, and checks the index there. */
    private Verdict follow(RestartPolicy.Attempt attempt, double firstStepFactor, Checkpoints checkpoints) {
        here = attempt.from();
        Stepper stepper = attempt.unstable() != null && engine != null
                ? engine
                : paper
                        ? new PaperStepper(evaluator, options.paper(), options.index(), random)
                        : new ProximalStepper(evaluator, options, attempt.guide(), firstStepFactor, random);
        stepper = engine == null ? guidance.stepper(stepper, evaluator, stop) : stepper;
        engine = stepper;
        stepper.learn(earlier);
        earlier = List.of();
        List<double[]> saved = checkpoints.last();
        if (!saved.isEmpty()) {
            restore(SearchState.decode(saved), stepper);
        }
        if (attempt.unstable() != null) {
            here = stepper.leave(here, attempt.unstable());
            step(stepper);
        }
        if (attempt.unstable() == null && options.index() > 0 && reached != null) {
            step(stepper);
        }
        double goal = 1;
        for (int tightenings = 0; ; tightenings++) {
            while (stop.excess(here) >= goal) {
                step(stepper);
                if (reached == null && checkpoints.due() && stop.excess(here) >= goal) {
                    checkpoints.keep(new SearchState(
                                    here, best, history, evaluator.calls(), evaluator.products(), stepper.state())
                            .encode());
                }
            }
            reached = check.at(here, stepper.modes());
            boolean doubt = reached.inertia()
                    .map(inertia -> inertia.doubtful() + inertia.uncertain() > 0)
                    .orElse(false);
            goal = Math.max(NoiseLimit.TIGHTENING * stop.excess(here), NoiseLimit.MARGIN * noiseLimit.excess(here));
            if (!doubt || paper || tightenings == TIGHTENINGS || !(goal < stop.excess(here) / 2)) {
                return reached;
            }
        }
    }

    private void restore(SearchState saved, Stepper stepper) {
        evaluator.restore(saved.calls(), saved.products());
        stepper.restore(saved.engine());
        here = saved.here();
        stop.resumed(here);
        best = saved.best();
        history = saved.history();
    }

    private void step(Stepper stepper) {
        if (history.size() > options.maxIterations()) {
            throw new Interruption(Status.BUDGET);
        }
        EvaluatedPoint from = here;
        here = stepper.next(from);
        stop.stepped(from, here);
        if (stop.better(here, best)) {
            best = here;
        }
        record(stepper.curvatures(), stepper.rho());
        if (noiseLimit.reached(from, here) && (stop.excess(here) >= 1 || reached != null)) {
            throw new Interruption(Status.DIVERGED);
        }
    }

    private void record(double[] curvatures, double rho) {
        var progress = ResultFactory.progress(
                history.size(),
                evaluator.total(),
                here.energy(),
                evaluator.gradientNorm(here.gradient()),
                curvatures,
                rho);
        history.add(progress);
        if (!options.listener().onIteration(progress, here.x())) {
            throw new Interruption(Status.CANCELLED);
        }
    }

    private Verdict failure(Status status, String message) {
        if (reached == null) {
            return atBest(status, message);
        }
        String both = reached.message().orElse("") + " The search for a better point "
                + (status == Status.BUDGET ? "ran out of its budget." : "failed.");
        return new Verdict(reached.status(), Optional.of(both), reached.point(), reached.inertia());
    }

    private Verdict atBest(Status status, String message) {
        return new Verdict(status, Optional.of(message), best, Optional.empty());
    }
}
