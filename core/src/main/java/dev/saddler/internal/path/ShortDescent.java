package dev.saddler.internal.path;

import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.Result;
import dev.saddler.internal.algebra.NotFiniteException;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.engine.AttemptFailedException;
import dev.saddler.internal.engine.ProximalStepper;
import dev.saddler.internal.evaluation.Chart;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.RecentCalls;
import dev.saddler.internal.evaluation.StopTest;
import dev.saddler.internal.evaluation.TangentSpace;
import dev.saddler.internal.search.Search;
import dev.saddler.internal.search.SearchRunner;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Shows in few calls where one side of a saddle leads. Short quasi-Newton steps go downhill, on a model that is fitted to the
 * calls that found and checked the saddle, and stop as soon as the point belongs to a known minimum.
 */
final class ShortDescent {
    /** The first step off the saddle and the longest later one, in length scales. With 0.25 and 0.4, a Claisen descent crosses back. */
    private static final double PUSH = 0.17;

    private static final double LONGEST = 0.35;
    /** The first trust radius, as a multiple of a search's. The model has been fitted already. */
    private static final double FIRST_STEP = 3.5;
    /** After so many steps the descent is left to an ordinary minimisation. */
    private static final int STEPS = 60;

    private final SearchRunner runner;
    private final RecentCalls calls;
    private final MinimaGraph graph;
    private final Options options;
    private final Result saddle;
    private final MetricNorm norm;
    private final List<Sample> samples = new ArrayList<>();
    private double[] position;
    private double travelled;

    ShortDescent(SearchRunner runner, RecentCalls calls, MinimaGraph graph, Result saddle, Options options) {
        this.runner = runner;
        this.calls = calls;
        this.graph = graph;
        this.saddle = saddle;
        this.options = Descent.minimising(Descent.withNoiseOf(saddle, options));
        norm = new MetricNorm(Descent.weighted(runner.problem()).metric());
        position = saddle.point();
    }

    /** Sets out along {@code direction}. Returns the known minimum that was reached, turned to lie beside the descent. */
    Optional<Result> follow(double[] direction) {
        return runner.using(options.maxEvaluations(), Optional.empty(), evaluator -> descend(evaluator, direction));
    }

    /** As {@link #follow}, on the path of steepest descent, which takes about three times the calls. */
    Optional<Result> followSteepest(double[] direction) {
        return runner.using(
                Descent.weighted(runner.problem()), options.maxEvaluations(), Optional.empty(), evaluator -> {
                    var path = new SteepestDescent(evaluator, saddle.point());
                    List<Result> known = new ArrayList<>();
                    path.follow(
                            direction, saddle.spectrum().eigenvalues()[0], new StopTest(evaluator, options), point -> {
                                advance(point.x(), point.energy());
                                return graph.reached(point, saddle.point())
                                        .map(known::add)
                                        .orElse(false);
                            });
                    return known.stream().findFirst();
                });
    }

    private Optional<Result> descend(Evaluator evaluator, double[] direction) {
        Problem problem = evaluator.problem();
        double longest =
                Math.min(LONGEST * problem.lengthScale(), options.maxStep().orElse(Double.MAX_VALUE));
        double push = Math.min(PUSH * problem.lengthScale(), longest);
        double[] origin = saddle.point();
        TangentSpace space = TangentSpace.ofPrior(problem, origin);
        double[] local = Vectors.scale(space.local(direction), push / evaluator.length(direction));
        EvaluatedPoint here =
                evaluator.visit(Vectors.sum(origin, 1, new Chart(origin, space).geodesic(problem, local)));
        if (!here.finite()) {
            return Optional.empty();
        }
        var stop = new StopTest(evaluator, options);
        var stepper = new ProximalStepper(
                evaluator, options.withMaxStep(longest), null, FIRST_STEP, new SplittableRandom(options.seed()));
        stepper.learn(calls.answers());
        stop.begin(here, Double.NaN);
        try {
            for (int step = 0; ; step++) {
                advance(here.x(), here.energy());
                Optional<Result> known =
                        here.energy() < saddle.energy() ? graph.reached(here, origin) : Optional.empty();
                if (known.isPresent() || step == STEPS || stop.excess(here) < 1) {
                    return known;
                }
                EvaluatedPoint from = here;
                here = stepper.next(from);
                stop.stepped(from, here);
            }
        } catch (AttemptFailedException | NotFiniteException e) {
            return Optional.empty();
        }
    }

    private void advance(double[] x, double energy) {
        travelled += norm.distance(x, position);
        position = x;
        samples.add(Sample.of(travelled, energy, x));
    }

    /** Converges and checks the minimum below the last point, if no known one was reached. */
    Result finish() {
        return calls.endingAt(position)
                .map(answers -> runner.record(Search.continuing(runner.problem(), answers, options)))
                .orElseGet(() -> runner.find(position, options));
    }

    /** The steps so far, and then their end. */
    Descent endingAt(Result minimum) {
        advance(minimum.point(), minimum.energy());
        return new Descent(List.copyOf(samples), minimum);
    }
}
