package dev.saddler.internal.landscape;

import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.Result;
import dev.saddler.Status;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.TangentSpace;
import dev.saddler.internal.path.Descent;
import dev.saddler.internal.search.Results;
import dev.saddler.internal.search.Search;
import dev.saddler.internal.search.SearchRunner;
import java.util.Arrays;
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
    /** The same for a field, whose climbs are costly and mostly converge within 25. */
    private static final int FIELD_ITERATIONS = 36;

    /** A small displacement from the origin, and the longest random one, in length scales. */
    private static final double SMALL_DISPLACEMENT = 0.02;

    private static final double LARGE_DISPLACEMENT = 1;
    /** The factor between the places that are tried along a line, and how many are tried outwards and back. */
    private static final double STRIDE = 1.4;

    private static final int OUTWARDS = 40;
    private static final int BACK = 5;
    /**
     * A way down that is still falling after so many length scales has no end. Most of a field's modes are unstable there, and
     * counting them would take far longer than all the searches.
     */
    private static final double RUNAWAY = 1e4;

    /** The coordinates in a local displacement: one atom's. */
    private static final int LOCAL = 3;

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
        int iterations = kind == Kind.UPWARD && runner.problem().sampled() ? FIELD_ITERATIONS : ITERATIONS;
        Options brief = seeded.withRetries(0).withMaxIterations(Math.min(iterations, options.maxIterations()));
        return switch (kind) {
            case DESCENT -> new End(descend(runner, origin.index == 1 ? seeded : brief, mode(number)), true);
            case DOWNWARD -> downward(runner, brief, random);
            case UPWARD -> new End(upward(runner, brief, random, known), false);
        };
    }

    private double[] mode(int signed) {
        return Vectors.scale(origin.result.spectrum().mode(signed / 2), signed % 2 == 0 ? 1 : -1);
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
        double[] direction = number < 2 * origin.index ? mode(number) : unstableMixture(random);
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
        double[] mixture = Vectors.scale(mode(0), shares[0]);
        for (int i = 1; i < shares.length; i++) {
            Vectors.add(mixture, shares[i], mode(2 * i));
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

    /** Climbs along each known stable mode in turn, and then along random directions, from a small or a large displacement. */
    private Result upward(SearchRunner runner, Options options, SplittableRandom random, KnownPoints known) {
        Problem problem = runner.problem();
        double[] x = origin.result.point();
        boolean alongMode = number < 2 * (origin.result.spectrum().eigenvalues().length - origin.index);
        double[] direction = alongMode ? mode(2 * origin.index + number) : randomDirection(problem, x, random);
        double length = problem.length(direction);
        // An outside program may fail for good at a point far from any that it has computed.
        boolean far = !alongMode && !problem.costlyEnergy() && random.nextBoolean();
        double distance = problem.lengthScale() * (far ? LARGE_DISPLACEMENT * random.nextDouble() : SMALL_DISPLACEMENT);
        // A flat valley can end in a maximum, as that of (r² − 1)² does, where its flat directions are unstable too.
        int flat = origin.result.spectrum().zeroModes().orElse(0)
                - TangentSpace.ofMetric(problem, x).zeroModes();
        Options climbing = options.withIndex(Math.min(
                TangentSpace.ofMetric(problem, x).freedom(),
                origin.index + 1 + (flat > 0 ? random.nextInt(flat + 1) : 0)));
        boolean guided = !far || random.nextBoolean();
        boolean[] repeats = {false};
        Options watched = climbing.withListener((progress, point) -> {
            repeats[0] = known.approached(problem, progress, point, climbing.index());
            return options.listener().onIteration(progress, point) && !repeats[0];
        });
        Result end = runner.attempt(
                Vectors.sum(x, distance / length, direction), guided ? watched.withDirection(direction) : watched);
        return repeats[0] ? end : runner.requireUsable(end);
    }

    /** A direction that favours what the prior calls soft, or one that moves a few neighbouring coordinates alone. */
    private static double[] randomDirection(Problem problem, double[] x, SplittableRandom random) {
        TangentSpace space = TangentSpace.ofPrior(problem, x);
        double[] noise = Vectors.random(x.length, random);
        boolean field = problem.sampled();
        if (x.length > 2 * LOCAL && random.nextBoolean()) {
            int first = LOCAL * random.nextInt(x.length / LOCAL);
            Arrays.fill(noise, 0, first, 0);
            Arrays.fill(noise, first + LOCAL, x.length, 0);
            return field ? space.step(space.gradient(noise)) : noise;
        }
        // On a grid, noise has to be smoothed twice before it looks like a mode.
        return space.step(field ? space.gradient(noise) : space.project(noise));
    }
}
