package dev.saddler;

import dev.saddler.internal.algebra.NotFiniteException;
import dev.saddler.internal.engine.AttemptFailedException;
import dev.saddler.internal.engine.PaperStepper;
import dev.saddler.internal.engine.ProximalStepper;
import dev.saddler.internal.engine.Stepper;
import dev.saddler.internal.evaluation.BudgetException;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.spectrum.IndexCheck;
import dev.saddler.internal.spectrum.Inertia;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The driver. It owns the loop: stop tests, budgets, the history, the index check and retries. */
final class Search {
    /** A point whose index is in doubt is converged further by this factor, at most so many times. */
    private static final double TIGHTENING = 0.03;

    private static final int TIGHTENINGS = 2;

    /** The share of a start's gradient that is left near the floor of the valley below it. */
    private static final double VALLEY = 0.01;

    private final Options options;
    private final boolean paper;
    private final Evaluator evaluator;
    private final Evaluator verifier;
    private SplittableRandom random;
    private final StopTest stop;
    private final IndexCheck check;
    private final List<Progress> history = new ArrayList<>();
    private EvaluatedPoint here;
    private EvaluatedPoint best;
    private @Nullable Stepper engine;

    /** The last point under the tolerance, which is a better answer than a later failure. */
    private @Nullable Verdict reached;

    private record Verdict(Status status, Optional<String> message, EvaluatedPoint site, Optional<Inertia> inertia) {}

    /** Unwinds the loop when the listener or the budget of iterations ends it. */
    private static final class Interruption extends RuntimeException {
        final Status status;

        Interruption(Status status) {
            super(null, null, false, false);
            this.status = status;
        }
    }

    Search(Problem problem, double[] start, Options options) {
        this.options = options;
        paper = options.engine() == Engine.PAPER;
        evaluator = new Evaluator(problem, options.maxEvaluations());
        verifier = new Evaluator(problem, Long.MAX_VALUE);
        random = new SplittableRandom(options.seed());
        stop = new StopTest(evaluator, options);
        check = Inspection.indexCheck(verifier, options, random.split());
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
            verdict = e.status == Status.BUDGET
                    ? failure(e.status, Messages.budget(iterations, "iterations", stop.describe(best)))
                    : atBest(e.status, Messages.cancelled(iterations, stop.describe(best)));
        } catch (CalculatorException e) {
            verdict = atBest(Status.CALCULATOR_FAILED, String.valueOf(e.getMessage()));
        }
        return new Result(
                verdict.status,
                verdict.message,
                verdict.site.x(),
                verdict.site.energy(),
                evaluator.gradientNorm(verdict.site.gradient()),
                verdict.inertia.map(Spectrum::of).orElse(Spectrum.UNKNOWN),
                new Evaluations(evaluator.calls(), verifier.total(), evaluator.products()),
                history);
    }

    private Verdict search() {
        EvaluatedPoint start = Inspection.visitStart(evaluator, here.x());
        best = start;
        here = start;
        record(new double[0], Double.NaN);
        // Retries have randomness of their own, so that they do not depend on what a checkpoint leaves out.
        var later = new SplittableRandom(~options.seed());
        var recovery = new Recovery(evaluator, options, later, start, this::descend);
        var attempt = new Recovery.Attempt(start, options.direction().orElse(null));
        int retries = paper ? 0 : options.retries();
        boolean resumable = attempt.guide() == null && options.engine().resolve(evaluator.problem()) == Engine.KRYLOV;
        for (int tried = 0; ; tried++, random = later) {
            try {
                Verdict verdict = follow(
                        attempt,
                        Recovery.caution(tried),
                        resumable && tried == 0 ? options.checkpoints() : Checkpoints.NONE);
                if (verdict.status == Status.CONVERGED || verdict.inertia.isEmpty() || tried == retries) {
                    return verdict;
                }
                Inertia inertia = verdict.inertia.get();
                if (verdict.status == Status.WRONG_INDEX
                        && history.size() == 1
                        && attempt.guide() != null
                        && inertia.index() < options.index()) {
                    // The start is a minimum as it stands, and the user has said which way to leave it.
                    continue;
                }
                if (verdict.status == Status.WRONG_INDEX) {
                    attempt = recovery.afterWrongIndex(here, inertia);
                } else if (inertia.established()) {
                    // A degenerate point or a plateau.
                    attempt = recovery.afterLoss(here);
                } else {
                    return verdict;
                }
            } catch (AttemptFailedException | NotFiniteException e) {
                if (tried == retries) {
                    String reason = String.valueOf(e.getMessage());
                    return failure(Status.DIVERGED, Messages.lost(reason, tried + 1, paper, stop.describe(best)));
                }
                attempt = e instanceof AttemptFailedException lost && lost.circled() && engine != null
                        ? recovery.afterCircling(here, engine.modes())
                        : recovery.afterLoss(here);
            }
        }
    }

    /** Goes roughly to the minimum below a site, or stays there if the energy has none. */
    private EvaluatedPoint descend(EvaluatedPoint from) {
        var stepper = new ProximalStepper(evaluator, options.withIndex(0), null, random);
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
    private Verdict follow(Recovery.Attempt attempt, double caution, Checkpoints checkpoints) {
        here = attempt.from();
        Stepper stepper = !attempt.unstable().isEmpty() && engine != null
                ? engine
                : paper
                        ? new PaperStepper(evaluator, options.paper(), options.index(), random)
                        : new ProximalStepper(evaluator, options, attempt.guide(), random).cautious(caution);
        engine = stepper;
        restore(checkpoints.last(), stepper);
        if (!attempt.unstable().isEmpty()) {
            here = stepper.leave(here, attempt.unstable());
            step(stepper);
        }
        if (attempt.guide() != null && options.index() > 0 && !paper && reached != null) {
            step(stepper);
        }
        double goal = 1;
        for (int tightenings = 0; ; tightenings++) {
            while (stop.excess(here) >= goal) {
                step(stepper);
                if (reached == null && checkpoints.due() && stop.excess(here) >= goal) {
                    checkpoints.keep(new Snapshot(here, best, history).save(evaluator, stepper));
                }
            }
            reached = judge(stepper.modes());
            boolean doubt =
                    reached.inertia.map(inertia -> inertia.doubtful() > 0).orElse(false);
            if (!doubt || paper || tightenings == TIGHTENINGS || stop.excess(here) == 0) {
                return reached;
            }
            goal = TIGHTENING * stop.excess(here);
        }
    }

    private void restore(List<double[]> state, Stepper stepper) {
        if (!state.isEmpty()) {
            Snapshot snapshot = Snapshot.restore(state, evaluator, stepper);
            here = snapshot.here();
            best = snapshot.best();
            history.clear();
            history.addAll(snapshot.history());
        }
    }

    private void step(Stepper stepper) {
        if (history.size() > options.maxIterations()) {
            throw new Interruption(Status.BUDGET);
        }
        here = stepper.next(here);
        if (stop.excess(here) < stop.excess(best)) {
            best = here;
        }
        record(stepper.curvatures(), stepper.rho());
    }

    private void record(double[] curvatures, double rho) {
        var progress = new Progress(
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

    private Verdict judge(List<double[]> hints) {
        if (options.verify() == Verify.NONE) {
            return new Verdict(Status.UNVERIFIED, Optional.of(Messages.UNCHECKED), here, Optional.empty());
        }
        Inertia inertia = check.at(here, hints, true);
        Optional<Inertia> found = Optional.of(inertia);
        if (Spectrum.of(inertia).index().isEmpty()) {
            return new Verdict(Status.UNVERIFIED, Optional.of(Messages.unverified(inertia)), here, found);
        }
        if (inertia.index() != options.index()) {
            String message = Messages.wrongIndex(inertia, options.index(), paper);
            return new Verdict(Status.WRONG_INDEX, Optional.of(message), here, found);
        }
        return new Verdict(Status.CONVERGED, Optional.empty(), here, found);
    }

    private Verdict failure(Status status, String message) {
        if (reached == null) {
            return atBest(status, message);
        }
        String both = reached.message.orElse("") + " The search for a better point "
                + (status == Status.BUDGET ? "ran out of its budget." : "failed.");
        return new Verdict(reached.status, Optional.of(both), reached.site, reached.inertia);
    }

    private Verdict atBest(Status status, String message) {
        return new Verdict(status, Optional.of(message), best, Optional.empty());
    }
}
