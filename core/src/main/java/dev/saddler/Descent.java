package dev.saddler;

import dev.saddler.internal.evaluation.BudgetException;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.path.Sample;
import dev.saddler.internal.path.SteepestDescent;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A path of steepest descent from a stationary point, and the one at which it ends.
 *
 * @param trail the samples after the origin, of which the last is the end
 * @param end with the cost of the whole descent
 */
record Descent(List<Sample> trail, Result end) {
    /** Follows the descent from a saddle. If a symmetry leads it onto another saddle, it goes on from there. */
    static Descent toMinimum(Problem problem, Result saddle, double[] direction, Options options) {
        return follow(problem, saddle, direction, options, x -> Saddler.find(problem, x, minimising(options)));
    }

    /** Follows the descent until it comes to rest, and leaves the last digits to {@code finish}. */
    static Descent follow(
            Problem problem, Result origin, double[] direction, Options options, Function<double[], Result> finish) {
        var evaluator = new Evaluator(weighted(problem), options.maxEvaluations());
        var stop = new StopTest(evaluator, options);
        var path = new SteepestDescent(evaluator, origin.point());
        Result end;
        try {
            path.follow(
                    direction,
                    origin.index().orElse(0) == 1 ? origin.spectrum().eigenvalues()[0] : 0,
                    site -> stop.excess(site) < 1);
            end = finish.apply(path.position());
        } catch (BudgetException e) {
            end = Results.failure(
                    Status.BUDGET,
                    "The descent stopped after " + evaluator.total()
                            + " evaluations, short of its minimum. Raise max-evaluations.",
                    path.position(),
                    path.energy());
        } catch (CalculatorException e) {
            end = Results.failure(
                    Status.CALCULATOR_FAILED, String.valueOf(e.getMessage()), path.position(), path.energy());
        }
        List<Sample> trail = path.trailTo(end.point(), end.energy());
        return new Descent(trail, Results.costing(end, end.evaluations().plus(Results.spent(evaluator))));
    }

    /** The problem in the metric of its dynamics. */
    static Problem weighted(Problem problem) {
        return problem.dynamics()
                .masses()
                .map(masses -> problem.withPrior(problem.prior()).withMetric(masses))
                .orElse(problem);
    }

    /** The options for index 0, which the paper's engine does not have. */
    static Options minimising(Options options) {
        return options.withIndex(0).withEngine(options.engine() == Engine.PAPER ? Engine.AUTO : options.engine());
    }

    static void requireCheck(Options options) {
        if (options.verify() == Verify.NONE) {
            throw new InvalidInputException(
                    "verify is none, but a descent sets out along the unstable mode that the index check finds; use verify lowest or full");
        }
    }

    Descent moved(UnaryOperator<double[]> map) {
        return new Descent(trail.stream().map(sample -> sample.moved(map)).toList(), Results.moved(end, map));
    }
}
