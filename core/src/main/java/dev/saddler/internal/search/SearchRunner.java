package dev.saddler.internal.search;

import dev.saddler.CalculatorException;
import dev.saddler.Evaluations;
import dev.saddler.InvalidInputException;
import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.Result;
import dev.saddler.ResultFactory;
import dev.saddler.Status;
import dev.saddler.internal.evaluation.BudgetException;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.LengthScales;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;

/** Runs the searches of a larger job, and adds up their calls. */
public final class SearchRunner {
    private Problem problem;
    private Evaluations spent = ResultFactory.NO_CALLS;
    private boolean cutShort;

    /** Ends a job whose listener has cancelled it or whose calculator has failed. */
    public static final class HaltException extends RuntimeException {
        public final Status status;

        HaltException(Status status, String message) {
            super(message, null, false, false);
            this.status = status;
        }
    }

    public SearchRunner(Problem problem) {
        this.problem = problem;
    }

    public Problem problem() {
        return problem;
    }

    public Evaluations spent() {
        return spent;
    }

    /**
     * Measures the problem's scales at the job's start, so that all its searches share them, and returns the problem with
     * them. If the energy fails there, the first search reports that.
     */
    public Problem measureScales(double[] start) {
        if (!problem.scaled()) {
            var evaluator = new Evaluator(problem, Long.MAX_VALUE);
            try {
                EvaluatedPoint point = evaluator.visit(start.clone());
                problem = point.finite() ? LengthScales.at(evaluator, point).problem() : problem;
            } catch (CalculatorException | BudgetException e) {
                return problem;
            } finally {
                spent = spent.plus(evaluator.spent());
            }
        }
        return problem;
    }

    /** Whether some part ran out of its budget. */
    public boolean cutShort() {
        return cutShort;
    }

    /** Counts a result, and throws a {@link HaltException} if nothing can follow it. */
    public Result record(Result result) {
        return requireUsable(count(result));
    }

    public Result count(Result result) {
        spent = spent.plus(result.evaluations());
        cutShort |= result.status() == Status.BUDGET;
        return result;
    }

    /** Throws a {@link HaltException} if nothing can follow a result. */
    public Result requireUsable(Result result) {
        if (result.status() == Status.CALCULATOR_FAILED || result.status() == Status.CANCELLED) {
            throw new HaltException(result.status(), result.message().orElseThrow());
        }
        return result;
    }

    /** A search from a start that the job made, at which an undefined energy is no fault of the input. */
    public Result find(double[] start, Options options) {
        return requireUsable(attempt(start, options));
    }

    /** As {@link #find}, for a search that its own listener may end. */
    public Result attempt(double[] start, Options options) {
        Search.validate(problem, start, options);
        try {
            return count(Search.find(problem, start, options));
        } catch (InvalidInputException undefined) {
            spent = spent.plus(ResultFactory.evaluations(1, 0, 0));
            return Results.failure(Status.DIVERGED, String.valueOf(undefined.getMessage()), start, Double.NaN);
        }
    }

    /** The number of negative eigenvalues at a point where the energy is defined; 0 if it cannot be told. */
    public int indexAt(double[] x, Options options) {
        return using(
                Long.MAX_VALUE,
                0,
                evaluator -> PointClassifier.indexCheck(evaluator, options, new SplittableRandom(options.seed()))
                        .at(evaluator.visit(x.clone()), List.of(), false)
                        .index());
    }

    /** Does work with calls of its own, and gives {@code otherwise} if the budget ends it. */
    public <T> T using(long budget, T otherwise, Function<Evaluator, T> work) {
        return using(problem, budget, otherwise, work);
    }

    /** The same on a variant of the problem, such as one with more constraints. */
    public <T> T using(Problem variant, long budget, T otherwise, Function<Evaluator, T> work) {
        var evaluator = new Evaluator(variant, budget);
        try {
            return work.apply(evaluator);
        } catch (BudgetException e) {
            cutShort = true;
            return otherwise;
        } catch (CalculatorException e) {
            throw new HaltException(Status.CALCULATOR_FAILED, String.valueOf(e.getMessage()));
        } finally {
            spent = spent.plus(evaluator.spent());
        }
    }
}
