package dev.saddler.internal.path;

import dev.saddler.CalculatorException;
import dev.saddler.Engine;
import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.Result;
import dev.saddler.Status;
import dev.saddler.internal.evaluation.BudgetException;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.StopTest;
import dev.saddler.internal.search.Results;
import dev.saddler.internal.search.Search;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A path of steepest descent from a stationary point, and the one at which it ends.
 *
 * @param samples the samples after the origin, of which the last is the end
 * @param end with the cost of the whole descent
 */
public record Descent(List<Sample> samples, Result end) {
    /** Follows the descent from a saddle. If a symmetry leads it onto another saddle, it goes on from there. */
    public static Descent toMinimum(Problem problem, Result saddle, double[] direction, Options options) {
        return follow(
                problem,
                saddle,
                direction,
                options,
                x -> Search.find(problem, x, minimising(withNoiseOf(saddle, options))));
    }

    /** Follows the descent to near its end, which {@code finish} then converges. */
    public static Descent follow(
            Problem problem, Result origin, double[] direction, Options options, Function<double[], Result> finish) {
        var evaluator = new Evaluator(weighted(problem), options.maxEvaluations());
        var stop = new StopTest(evaluator, options);
        var path = new SteepestDescent(evaluator, origin.point());
        Result end;
        try {
            path.follow(
                    direction,
                    origin.index().orElse(0) == 1 ? origin.spectrum().eigenvalues()[0] : 0,
                    stop,
                    point -> false);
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
        List<Sample> samples = path.samplesTo(end.point(), end.energy());
        return new Descent(samples, Results.costing(end, end.evaluations().plus(evaluator.spent())));
    }

    /** The search for a saddle has more chances to measure the noise than a minimisation. */
    static Options withNoiseOf(Result saddle, Options options) {
        return saddle.spectrum().noise() > 0
                ? options.withNoise(saddle.spectrum().noise())
                : options;
    }

    /** The problem in the metric of its dynamics. */
    public static Problem weighted(Problem problem) {
        return problem.dynamics()
                .masses()
                .map(masses -> problem.withPrior(problem.prior()).withMetric(masses))
                .orElse(problem);
    }

    /** The options for index 0, which the paper's engine does not have. */
    public static Options minimising(Options options) {
        return options.withIndex(0).withEngine(options.engine() == Engine.PAPER ? Engine.AUTO : options.engine());
    }

    /** The same path with another minimum in place of its end, such as a known copy of it. */
    Descent endingAt(Result minimum) {
        List<Sample> path = new ArrayList<>(samples);
        Sample last = path.remove(path.size() - 1);
        path.add(Sample.of(last.distance(), minimum.energy(), minimum.point()));
        return new Descent(path, minimum);
    }

    Descent moved(UnaryOperator<double[]> map) {
        return new Descent(samples.stream().map(sample -> sample.moved(map)).toList(), Results.moved(end, map));
    }
}
