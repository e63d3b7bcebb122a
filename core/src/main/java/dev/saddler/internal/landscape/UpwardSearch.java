package dev.saddler.internal.landscape;

import dev.saddler.Engine;
import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.Result;
import dev.saddler.Status;
import dev.saddler.Verify;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.TangentSpace;
import dev.saddler.internal.identity.Signature;
import dev.saddler.internal.search.SearchRunner;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/**
 * One climb from a point of a landscape to the next higher index: along each known stable mode in turn, and then along random
 * directions, from a small or a large displacement.
 */
final class UpwardSearch {
    /** A field's climbs are costly, and mostly converge within 25 iterations. */
    private static final int FIELD_ITERATIONS = 36;

    /** A rough climb that takes more iterations, and one more for three coordinates, has lost its way. */
    private static final int ROUGH_ITERATIONS = 40;

    /** A rough climb ends when its gradient has fallen to this share of its largest. */
    private static final double ROUGH = 1e-4;

    /** The longest random displacement, in length scales. */
    private static final double LARGE_DISPLACEMENT = 1;

    /** The coordinates in a local displacement: one atom's. */
    private static final int LOCAL = 3;

    /** One random direction in so many keeps a symmetry of the origin. */
    private static final int SYMMETRIC_TURN = 4;

    /** The highest order of a symmetry, and how closely its last power returns a vector. */
    private static final int HIGHEST_ORDER = 12;

    private static final double RETURNED = 0.05;

    private final SearchRunner runner;
    private final Problem problem;
    private final Vertex origin;
    private final KnownPoints known;
    private final SplittableRandom random;
    private boolean repeats;
    private boolean roughlyConverged;
    private double steepest;

    UpwardSearch(SearchRunner runner, Vertex origin, KnownPoints known, SplittableRandom random) {
        this.runner = runner;
        this.origin = origin;
        this.known = known;
        this.random = random;
        problem = runner.problem();
    }

    Result run(int number, Options options) {
        double[] x = origin.result.point();
        boolean alongMode = number < 2 * (origin.result.spectrum().eigenvalues().length - origin.index);
        double[] direction = alongMode ? origin.mode(2 * origin.index + number) : randomDirection(x);
        if (!alongMode && number % SYMMETRIC_TURN == 0) {
            direction = symmetricPart(x, direction).orElse(direction);
        }
        // An outside program may fail for good at a point far from any that it has computed.
        boolean far = !alongMode && !problem.costlyEnergy() && random.nextBoolean();
        double distance =
                problem.lengthScale() * (far ? LARGE_DISPLACEMENT * random.nextDouble() : Probe.SMALL_DISPLACEMENT);
        Options climbing = options.withIndex(nextIndex(x));
        if (problem.sampled()) {
            climbing = climbing.withMaxIterations(Math.min(FIELD_ITERATIONS, options.maxIterations()));
        }
        Options first = !far || random.nextBoolean() ? climbing.withDirection(direction) : climbing;
        double[] start = Vectors.sum(x, distance / problem.length(direction), direction);
        if (!KnownPoints.endsClimbsEarly(problem) || options.engine() != Engine.AUTO || problem.costlyEnergy()) {
            return climb(start, first, false);
        }
        // Most climbs end near a known point, where the secant engine arrives in a quarter of the calls and products.
        Result rough = climb(
                start,
                first.withEngine(Engine.SECANT)
                        .withVerify(Verify.NONE)
                        .withMaxIterations(Math.min(ROUGH_ITERATIONS + x.length / 3, options.maxIterations())),
                true);
        boolean stationary = !repeats && (roughlyConverged || rough.status() == Status.UNVERIFIED);
        // Most symmetric climbs end at a higher index.
        return stationary && runner.indexAt(rough.point(), options) <= climbing.index()
                ? climb(rough.point(), climbing, false)
                : rough;
    }

    /** A flat valley can end in a maximum, as that of (r² − 1)² does, where its flat directions are unstable too. */
    private int nextIndex(double[] x) {
        TangentSpace space = TangentSpace.ofMetric(problem, x);
        int flat = origin.result.spectrum().zeroModes().orElse(0) - space.zeroModes();
        return Math.min(space.freedom(), origin.index + 1 + (flat > 0 ? random.nextInt(flat + 1) : 0));
    }

    private Result climb(double[] start, Options options, boolean rough) {
        Result end = runner.attempt(start, options.withListener((progress, point) -> {
            repeats = known.approached(problem, progress, point, options.index());
            steepest = Math.max(steepest, progress.gradientNorm());
            roughlyConverged = rough && progress.gradientNorm() < ROUGH * steepest;
            return options.listener().onIteration(progress, point) && !repeats && !roughlyConverged;
        }));
        return repeats || roughlyConverged ? end : runner.requireUsable(end);
    }

    /** A direction that favours what the prior calls soft, or one that moves a few neighbouring coordinates alone. */
    private double[] randomDirection(double[] x) {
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

    /**
     * Σₖ gᵏ d over the powers of a random symmetry g of the origin. Gradients keep that symmetry, so the climb stays among the
     * few directions in which a symmetric saddle lies.
     */
    private Optional<double[]> symmetricPart(double[] x, double[] direction) {
        Signature signature = Signature.of(origin.result);
        List<UnaryOperator<double[]>> group =
                problem.symmetry().stabiliser(x, signature.reach(signature, problem.lengthScale()));
        if (group.size() < 2) {
            return Optional.empty();
        }
        UnaryOperator<double[]> symmetry = group.get(random.nextInt(group.size()));
        double size = Vectors.norm(direction);
        double[] sum = direction.clone();
        double[] image = symmetry.apply(direction);
        for (int power = 1; power < HIGHEST_ORDER && Vectors.distance(image, direction) > RETURNED * size; power++) {
            Vectors.add(sum, 1, image);
            image = symmetry.apply(image);
        }
        TangentSpace space = TangentSpace.ofMetric(problem, x);
        return Optional.of(space.step(space.local(sum))).filter(part -> Vectors.norm(part) > RETURNED * size);
    }
}
