package dev.saddler;

import dev.saddler.internal.evaluation.BudgetException;
import dev.saddler.internal.evaluation.Evaluator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;

/** Runs the parts of a larger job, and adds up what they cost. */
final class Ledger {
    private final Problem problem;
    private Evaluations spent = Results.FREE;
    private boolean cutShort;

    /** Unwinds a job that a listener or a calculator has ended. */
    static final class Halt extends RuntimeException {
        final Status status;

        Halt(Status status, String message) {
            super(message, null, false, false);
            this.status = status;
        }
    }

    Ledger(Problem problem) {
        this.problem = problem;
    }

    Problem problem() {
        return problem;
    }

    Evaluations spent() {
        return spent;
    }

    /** Whether some part ran out of its budget. */
    boolean cutShort() {
        return cutShort;
    }

    /** Counts a result, and throws a {@link Halt} if nothing can follow it. */
    Result enter(Result result) {
        return heed(count(result));
    }

    Result count(Result result) {
        spent = spent.plus(result.evaluations());
        cutShort |= result.status() == Status.BUDGET;
        return result;
    }

    /** Throws a {@link Halt} if nothing can follow a result. */
    Result heed(Result result) {
        if (result.status() == Status.CALCULATOR_FAILED || result.status() == Status.CANCELLED) {
            throw new Halt(result.status(), result.message().orElseThrow());
        }
        return result;
    }

    /** A search from a start of the job's own making, at which an undefined energy is no fault of the input. */
    Result find(double[] start, Options options) {
        Saddler.validate(problem, start, options);
        try {
            return enter(Saddler.find(problem, start, options));
        } catch (InvalidInputException undefined) {
            spent = spent.plus(new Evaluations(1, 0, 0));
            return Results.failure(Status.DIVERGED, String.valueOf(undefined.getMessage()), start, Double.NaN);
        }
    }

    /** The number of negative eigenvalues at a point where the energy is defined; 0 if it cannot be told. */
    int indexAt(double[] x, Options options) {
        return using(
                Long.MAX_VALUE,
                0,
                evaluator -> Inspection.indexCheck(evaluator, options, new SplittableRandom(options.seed()))
                        .at(evaluator.visit(x.clone()), List.of(), false)
                        .index());
    }

    /** Does work with calls of its own, and gives {@code otherwise} if the budget ends it. */
    <T> T using(long budget, T otherwise, Function<Evaluator, T> work) {
        var evaluator = new Evaluator(problem, budget);
        try {
            return work.apply(evaluator);
        } catch (BudgetException e) {
            cutShort = true;
            return otherwise;
        } catch (CalculatorException e) {
            throw new Halt(Status.CALCULATOR_FAILED, String.valueOf(e.getMessage()));
        } finally {
            spent = spent.plus(Results.spent(evaluator));
        }
    }
}
