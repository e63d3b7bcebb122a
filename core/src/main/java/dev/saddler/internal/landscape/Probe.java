package dev.saddler.internal.landscape;

import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.Result;
import dev.saddler.Status;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.path.Descent;
import dev.saddler.internal.search.Results;
import dev.saddler.internal.search.Search;
import dev.saddler.internal.search.SearchRunner;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/** One search of a landscape. What it finds depends on its origin, its kind, its number and the seed alone. */
record Probe(Vertex origin, Kind kind, int number) {
    enum Kind {
        /** The steepest descent along an unstable mode: number 2i along the i-th, and 2i + 1 against it. */
        DESCENT,
        /** A search for a lower index, from a slope below the origin. */
        DOWNWARD,
        /** A search for the next higher index. */
        UPWARD
    }

    /** A probe ends after this many iterations, beyond which a new one is more likely to converge. */
    private static final int ITERATIONS = 150;
    /** A small displacement from the origin, in length scales. */
    static final double SMALL_DISPLACEMENT = 0.02;
    /** The factor between the places that are tried along a line, and how many are tried outwards and back. */
    private static final double STRIDE = 1.4;

    private static final int OUTWARDS = 40;
    private static final int BACK = 5;
    /**
     * A way down that is still falling after so many length scales has no end. Most of a field's modes are unstable there, and
     * counting them would take far longer than all the searches.
     */
    private static final double RUNAWAY = 1e4;

    /** Where a probe ended, and whether it got there without rising above its origin. */
    record End(Result result, boolean downhill) {}

    double[] key(Options options) {
        return new double[] {origin.name, kind.name().hashCode(), number, options.maxIterations()};
    }

    End run(SearchRunner runner, Options options, KnownPoints known) {
        var random = new SplittableRandom(options.seed()
                        + 31 * (long) origin.name
                        + ((long) kind.name().hashCode() << 32)
                        + number)
                .split();
        Options seeded = options.withSeed(random.nextLong());
        Options brief = seeded.withRetries(0).withMaxIterations(Math.min(ITERATIONS, options.maxIterations()));
        return switch (kind) {
            case DESCENT -> new End(descend(runner, origin.index == 1 ? seeded : brief, origin.mode(number)), true);
            case DOWNWARD -> downward(runner, brief, random);
            case UPWARD -> new End(new UpwardSearch(runner, origin, known, random).run(number, brief), false);
        };
    }

    private Result descend(SearchRunner runner, Options options, double[] direction) {
        Problem problem = runner.problem();
        return runner.record(Descent.follow(problem, origin.result, direction, options, x -> {
                    if (runsAway(problem, x)) {
                        return unbounded(x);
                    }
                    // Along a line of symmetry the path ends on a saddle, which is a point of the landscape too.
                    int index = origin.index == 1 ? 0 : Math.min(origin.index - 1, runner.indexAt(x, options));
                    return Search.find(problem, x, forIndex(options, index));
                })
                .end());
    }

    private boolean runsAway(Problem problem, double[] x) {
        return problem.distance(x, origin.result.point()) > RUNAWAY * problem.lengthScale();
    }

    private static Result unbounded(double[] x) {
        return Results.failure(Status.DIVERGED, "The energy has no lower bound this way.", x, Double.NaN);
    }

    private static Options forIndex(Options options, int index) {
        return index == 0 ? Descent.minimising(options) : options.withIndex(index);
    }

    /** Goes to the lowest point of a line, comes back until enough modes are unstable, and climbs just those. */
    private End downward(SearchRunner runner, Options options, SplittableRandom random) {
        double[] direction = number < 2 * origin.index ? origin.mode(number) : unstableMixture(random);
        if (number >= 2 * origin.index && number % 4 == 0) {
            return new End(descend(runner, options, direction), true);
        }
        double[] x = origin.result.point();
        double distance = runner.using(options.maxEvaluations(), 0.0, evaluator -> lineMinimum(evaluator, direction));
        if (runsAway(runner.problem(), Vectors.sum(x, distance, direction))) {
            return new End(unbounded(x), false);
        }
        int wanted = number % 2 == 0 ? 1 : 1 + random.nextInt(origin.index - 1);
        int index = runner.indexAt(Vectors.sum(x, distance, direction), options);
        for (int i = 0; i < BACK && index < wanted; i++) {
            distance /= STRIDE;
            index = runner.indexAt(Vectors.sum(x, distance, direction), options);
        }
        double[] highest = {Double.NEGATIVE_INFINITY};
        Options watched = forIndex(options, Math.min(index, origin.index - 1)).withListener((progress, point) -> {
            highest[0] = Math.max(highest[0], progress.energy());
            return options.listener().onIteration(progress, point);
        });
        Result result = runner.find(Vectors.sum(x, distance, direction), watched);
        return new End(result, highest[0] < origin.result.energy());
    }

    private double[] unstableMixture(SplittableRandom random) {
        double[] shares = Vectors.random(origin.index, random);
        double[] mixture = Vectors.scale(origin.mode(0), shares[0]);
        for (int i = 1; i < shares.length; i++) {
            Vectors.add(mixture, shares[i], origin.mode(2 * i));
        }
        return mixture;
    }

    /** The multiple of a direction at which the energy stops falling, roughly. */
    private double lineMinimum(Evaluator evaluator, double[] direction) {
        double[] x = origin.result.point();
        DoubleUnaryOperator energyAt =
                distance -> evaluator.visit(Vectors.sum(x, distance, direction)).energy();
        double distance = SMALL_DISPLACEMENT * evaluator.problem().lengthScale() / evaluator.length(direction);
        double energy = energyAt.applyAsDouble(distance);
        for (int i = 0; i < OUTWARDS && !(energy < origin.result.energy()); i++) {
            distance /= STRIDE;
            energy = energyAt.applyAsDouble(distance);
        }
        for (int i = 0; i < OUTWARDS; i++) {
            double further = energyAt.applyAsDouble(STRIDE * distance);
            if (!(further < energy)) {
                break;
            }
            energy = further;
            distance *= STRIDE;
        }
        return distance;
    }
}
