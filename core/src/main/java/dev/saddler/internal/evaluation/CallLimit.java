package dev.saddler.internal.evaluation;

import dev.saddler.Hessian;
import dev.saddler.LinearMap;
import dev.saddler.Problem;

/**
 * One budget for all the searches and index checks on a problem, whichever {@link Evaluator} makes their calls. The call
 * that reaches it is made, since its evaluator has counted it, and then ends that work with a {@link BudgetException}.
 */
public final class CallLimit {
    /** No run reaches this many calls. A share of {@link Long#MAX_VALUE}, which stands for no budget, is above it. */
    private static final long UNLIMITED = 1L << 53;

    private final long budget;
    private long calls;

    public CallLimit(long budget) {
        this.budget = budget;
    }

    /** The problem under this limit, for one thread. */
    public Problem on(Problem problem) {
        if (budget > UNLIMITED) {
            return problem;
        }
        Problem limited = problem.withEnergy((x, gradient) -> {
            double energy = problem.energy().evaluate(x, gradient);
            count();
            return energy;
        });
        return problem.hessian()
                .map(hessian -> limited.withHessian(on(hessian)))
                .orElse(limited);
    }

    private Hessian on(Hessian hessian) {
        return x -> {
            LinearMap exact = hessian.at(x);
            return (vector, product) -> {
                exact.apply(vector, product);
                count();
            };
        };
    }

    public boolean reached() {
        return calls >= budget;
    }

    private void count() {
        calls++;
        if (reached()) {
            throw new BudgetException();
        }
    }
}
