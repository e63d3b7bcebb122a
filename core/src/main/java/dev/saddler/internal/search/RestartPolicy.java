package dev.saddler.internal.search;

import dev.saddler.Engine;
import dev.saddler.Options;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.TangentSpace;
import dev.saddler.internal.spectrum.Inertia;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Chooses the start and the first direction of each further attempt of a fast engine. */
final class RestartPolicy {
    /** How far a failed minimisation is displaced from its start, in length scales. */
    private static final double PUSH = 0.05;

    /** After this many failures, later attempts start from the minimum below the start, which may be on a repulsive wall. */
    private static final int FAILURES_FROM_START = 2;

    /** After this many retries, each further one shortens the first step by this factor. */
    private static final int FULL_STEP_RETRIES = 5;

    private static final double SHRINKING = 0.3;

    /** After the saddle of another reaction, the start moves this many length scales along the given direction, at most so often. */
    private static final double ADVANCE = 0.3;

    private static final int ADVANCES = 3;

    /**
     * A point of too high an index counts as a failure when leaving it has not lowered the index so many times. Where its
     * unstable modes are about equal, as for an atom on top of another, the search climbs back from any side.
     */
    private static final int MOST_RETURNS = 2;

    private final Evaluator evaluator;
    private final Options options;
    private final SplittableRandom random;
    private final UnaryOperator<EvaluatedPoint> descent;
    private EvaluatedPoint base;
    private double @Nullable [] opposite;
    private int failures;
    private int advances;
    private boolean leftMinimum;
    private int lastIndex = Integer.MAX_VALUE;
    private int returns;

    /**
     * Where an attempt begins.
     *
     * @param guide the direction to climb first, if the lowest mode will not do
     * @param unstable the mode along which the last engine, with its model, is to leave a point of too high an index
     */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    record Attempt(EvaluatedPoint from, double @Nullable [] guide, double @Nullable [] unstable) {
        Attempt(EvaluatedPoint from, double @Nullable [] guide) {
            this(from, guide, null);
        }
    }

    /** {@code descent} minimises roughly from a point. */
    RestartPolicy(
            Evaluator evaluator,
            Options options,
            SplittableRandom random,
            EvaluatedPoint start,
            UnaryOperator<EvaluatedPoint> descent) {
        this.descent = descent;
        base = start;
        this.evaluator = evaluator;
        this.options = options;
        this.random = random;
    }

    /** Goes back to the start: first the opposite way to the failure, then both ways along random directions. */
    Attempt afterFailure(EvaluatedPoint end) {
        if (failures == FAILURES_FROM_START && options.index() > 0) {
            base = descent.apply(base);
        }
        EvaluatedPoint start = base;
        double[] guide = opposite;
        opposite = null;
        if (failures++ == 0 && Vectors.distance(start.x(), end.x()) > 0) {
            guide = Vectors.sum(start.x(), -1, end.x());
        } else if (guide == null) {
            TangentSpace space = TangentSpace.ofPrior(evaluator.problem(), start.x());
            guide = space.step(space.random(random));
            opposite = Vectors.scale(guide.clone(), -1);
        }
        return options.index() == 0 ? new Attempt(push(start, guide, PUSH), null) : new Attempt(start, guide);
    }

    /**
     * The share of the problem's length scale that the next attempt starts with. When many have failed, the energy's
     * features may be far smaller than it was said to have, and first steps may have passed over them.
     */
    static double firstStepFactor(int retries) {
        return Math.pow(SHRINKING, Math.max(0, retries - FULL_STEP_RETRIES));
    }

    /** Leaves a stationary point along the first mode whose sign is wrong. */
    Attempt afterWrongIndex(EvaluatedPoint point, Inertia inertia) {
        int offending = Math.min(inertia.index(), options.index());
        if (offending >= inertia.modes().size()) {
            return afterFailure(point);
        }
        if (inertia.index() > options.index()) {
            returns = inertia.index() < lastIndex ? 0 : returns + 1;
            lastIndex = inertia.index();
            if (returns == MOST_RETURNS) {
                lastIndex = Integer.MAX_VALUE;
                return afterFailure(point);
            }
            return new Attempt(point, null, inertia.modes().get(offending));
        }
        if (options.index() == 1 && options.engine().resolve(evaluator.problem()) == Engine.SECANT && !leftMinimum) {
            // This engine's check only estimates the lowest mode. The engine looks for the softest itself.
            leftMinimum = true;
            return new Attempt(point, null);
        }
        return new Attempt(point, Vectors.scale(inertia.modes().get(offending).clone(), random.nextBoolean() ? 1 : -1));
    }

    /** Starts further along the direction that was given, past the soft modes that drew the last attempt aside. */
    Optional<Attempt> afterOtherReaction() {
        return options.direction().filter(direction -> advances < ADVANCES).map(direction -> {
            advances++;
            base = push(base, direction, ADVANCE);
            return new Attempt(base, direction);
        });
    }

    private EvaluatedPoint push(EvaluatedPoint point, double[] direction, double share) {
        double length = Math.min(
                share * evaluator.problem().lengthScale(), options.maxStep().orElse(Double.MAX_VALUE));
        EvaluatedPoint pushed =
                evaluator.visit(Vectors.sum(point.x(), length / evaluator.length(direction), direction));
        return pushed.finite() ? pushed : point;
    }
}
