package dev.saddler.internal.escape;

import dev.saddler.Constraints;
import dev.saddler.Engine;
import dev.saddler.Evaluations;
import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.Progress;
import dev.saddler.ProgressListener;
import dev.saddler.Result;
import dev.saddler.ResultFactory;
import dev.saddler.Status;
import dev.saddler.Verify;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.TangentSpace;
import dev.saddler.internal.search.SearchRunner;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** One search for a saddle, without the index check, which ends early near a known saddle or far above the energy wanted. */
final class Climb implements ProgressListener {
    /** The start's distance from the minimum, in length scales. */
    private static final double DISPLACEMENT = 0.1;

    /** A climb overshoots its saddle before it relaxes, but seldom to this multiple of its barrier. */
    private static final double OVERSHOOT = 1.6;

    /** A climb that has stayed above the highest barrier for so many iterations of negative curvature will end there. */
    private static final int ITERATIONS_ABOVE = 6;

    /** Beyond these iterations a new climb is more likely to converge. */
    private static final int ITERATIONS = 24;

    /** A leap relaxes for so many iterations at least and at most, until it is below this multiple of the highest barrier. */
    private static final int LEAST_SETTLING = 4;

    private static final int MOST_SETTLING = 8;
    private static final double SETTLED = 1.4;

    private final Problem problem;
    private final Result minimum;
    private final KnownSaddles known;
    private final double maxBarrier;
    private final Options options;
    private OptionalInt family = OptionalInt.empty();
    private final int pace;
    private int above;
    private boolean cancelled;

    /** Its calls, and the known family or the stationary point that it reached, if either. */
    record End(Evaluations cost, OptionalInt family, Optional<double[]> point, double energy) {
        private static final int HEAD = 4;

        double[] encode() {
            double[] x = point.orElse(new double[0]);
            return DoubleBuffer.allocate(HEAD + x.length)
                    .put(new double[] {
                        (double) cost.search(), (double) cost.hessianProducts(), family.orElse(-1), energy
                    })
                    .put(x)
                    .array();
        }

        static End decode(double[] numbers) {
            return new End(
                    ResultFactory.evaluations((long) numbers[0], 0, (long) numbers[1]),
                    numbers[2] < 0 ? OptionalInt.empty() : OptionalInt.of((int) numbers[2]),
                    Optional.of(Arrays.copyOfRange(numbers, HEAD, numbers.length))
                            .filter(x -> x.length > 0),
                    numbers[3]);
        }
    }

    Climb(Problem problem, Result minimum, KnownSaddles known, double maxBarrier, Options options) {
        this.problem = problem;
        this.minimum = minimum;
        this.known = known;
        this.maxBarrier = maxBarrier;
        this.options = options;
        pace = options.engine().resolve(problem) == Engine.SECANT ? 3 : 1;
    }

    /** Leaves the minimum as the prior says that it would yield to the force, or by the leap. */
    End along(Push push, SearchRunner runner) {
        double[] x = minimum.point();
        TangentSpace space = TangentSpace.ofPrior(problem, x);
        double[] direction = space.step(space.gradient(push.force()));
        double share = DISPLACEMENT * problem.lengthScale() / problem.length(direction);
        if (!Double.isFinite(share)) {
            return nothing(runner);
        }
        if (push.leap().isEmpty() || problem.constraints().isPresent()) {
            return search(Vectors.sum(x, share, direction), options.withDirection(direction), runner);
        }
        return settle(Vectors.sum(x, 1, push.leap().get()), push.force(), runner)
                .map(top -> search(top, options.withDirection(direction), runner))
                .orElseGet(() -> nothing(runner));
    }

    /** Relaxes the end of a leap roughly, without letting the force do work. Empty if it stays too high. */
    private Optional<double[]> settle(double[] top, double[] force, SearchRunner runner) {
        List<double[]> low = new ArrayList<>();
        ProgressListener untilLow = (progress, point) -> {
            cancelled = !options.listener().onIteration(progress, point);
            if (progress.iteration() >= pace * LEAST_SETTLING
                    && progress.energy() - minimum.energy() < SETTLED * maxBarrier) {
                low.add(point.clone());
            }
            return !cancelled && low.isEmpty();
        };
        Problem held = problem.withConstraints(new Plane(Vectors.normalize(force.clone()), top));
        Result end = runner.count(new SearchRunner(held)
                .attempt(top, unchecked(options, MOST_SETTLING).withIndex(0).withListener(untilLow)));
        requireUsable(end, runner);
        return end.status() == Status.UNVERIFIED
                ? Optional.of(end.point())
                : low.stream().findFirst();
    }

    /** Iterations are counted as the {@code krylov} engine's, each of which does as much as several of the {@code secant} engine. */
    private Options unchecked(Options given, int iterations) {
        return given.withRetries(0)
                .withVerify(Verify.NONE)
                .withMaxIterations(Math.min(pace * iterations, given.maxIterations()));
    }

    private void requireUsable(Result end, SearchRunner runner) {
        if (cancelled || end.status() != Status.CANCELLED) {
            runner.requireUsable(end);
        }
    }

    private static End nothing(SearchRunner runner) {
        return new End(runner.spent(), OptionalInt.empty(), Optional.empty(), Double.NaN);
    }

    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Plane(double[] normal, double[] origin) implements Constraints {
        @Override
        public List<double[]> normals(double[] x) {
            return List.of(normal.clone());
        }

        @Override
        public void restore(double[] x) {
            Vectors.add(x, Vectors.dot(normal, Vectors.sum(origin, -1, x)), normal);
        }

        @Override
        public boolean linear() {
            return true;
        }
    }

    End from(double[] guess, SearchRunner runner) {
        return search(guess, options, runner);
    }

    private End search(double[] start, Options given, SearchRunner runner) {
        Result end =
                runner.attempt(start, unchecked(given, ITERATIONS).withIndex(1).withListener(this));
        requireUsable(end, runner);
        boolean wanted = end.status() == Status.UNVERIFIED;
        return new End(runner.spent(), family, Optional.of(end.point()).filter(x -> wanted), end.energy());
    }

    @Override
    public boolean onIteration(Progress progress, double[] point) {
        cancelled = !options.listener().onIteration(progress, point);
        double height = progress.energy() - minimum.energy();
        boolean unstable = progress.curvatures().length > 0 && progress.curvatures()[0] < 0;
        above = height <= maxBarrier ? 0 : above + (unstable ? 1 : 0);
        family = unstable ? known.near(problem, point, progress.energy()) : family;
        return !cancelled && family.isEmpty() && above < pace * ITERATIONS_ABOVE && !(height > OVERSHOOT * maxBarrier);
    }
}
