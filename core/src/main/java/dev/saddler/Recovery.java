package dev.saddler;

import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.TangentSpace;
import dev.saddler.internal.spectrum.Inertia;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Decides where and how a fast engine tries again. */
final class Recovery {
    /** How far a lost minimisation is pushed off its start, in length scales. */
    private static final double PUSH = 0.05;

    /** After this many losses the start is taken to lie on a wall, and later attempts set out from the valley below. */
    private static final int LOSSES_FROM_START = 2;

    /** Having to be pushed on this often means that the modes here lead in a circle. */
    private static final int MOST_PUSHES = 4;

    /** Circles beyond these are no accident of one place. */
    private static final int MOST_CIRCLES = 2;

    /** After this many retries, each further one shortens the first step by this factor. */
    private static final int CONFIDENT_RETRIES = 5;

    private static final double SHRINKING = 0.3;

    private final Evaluator evaluator;
    private final Options options;
    private final SplittableRandom random;
    private final UnaryOperator<EvaluatedPoint> descent;
    private EvaluatedPoint base;
    private double @Nullable [] opposite;
    private int losses;
    private int pushes;
    private int circles;

    /**
     * Where an attempt begins.
     *
     * @param guide the direction to climb first, if the lowest mode will not do
     * @param unstable the modes of a point of too high an index, which the last engine is to leave with all it has learned
     */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    record Attempt(EvaluatedPoint from, double @Nullable [] guide, List<double[]> unstable) {
        Attempt(EvaluatedPoint from, double @Nullable [] guide) {
            this(from, guide, List.of());
        }
    }

    /** {@code descent} leads from a site to the valley below it. */
    Recovery(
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
    Attempt afterLoss(EvaluatedPoint end) {
        if (losses == LOSSES_FROM_START && options.index() > 0) {
            base = descent.apply(base);
        }
        EvaluatedPoint start = base;
        double[] guide = opposite;
        opposite = null;
        if (losses++ == 0 && Vectors.distance(start.x(), end.x()) > 0) {
            guide = Vectors.sum(start.x(), -1, end.x());
        } else if (guide == null) {
            TangentSpace frame = TangentSpace.ofPrior(evaluator.problem(), start.x());
            guide = frame.step(frame.random(random));
            opposite = Vectors.scale(guide.clone(), -1);
        }
        return options.index() == 0 ? new Attempt(push(start, guide), null) : new Attempt(start, guide);
    }

    /**
     * The share of the problem's length scale that the next attempt starts with. When many have failed, the energy's
     * features may be far smaller than it was said to have, and first steps may have leapt over them.
     */
    static double caution(int retries) {
        return Math.pow(SHRINKING, Math.max(0, retries - CONFIDENT_RETRIES));
    }

    /** Goes on from a place where the search went in circles, along the last of the modes that it climbed there. */
    Attempt afterCircling(EvaluatedPoint site, List<double[]> modes) {
        if (modes.isEmpty() || ++circles > MOST_CIRCLES) {
            return afterLoss(site);
        }
        return new Attempt(site, Vectors.scale(modes.get(modes.size() - 1), random.nextBoolean() ? 1 : -1));
    }

    /** Leaves a stationary point along the first mode whose sign is wrong. */
    Attempt afterWrongIndex(EvaluatedPoint site, Inertia inertia) {
        int offending = Math.min(inertia.index(), options.index());
        if (offending >= inertia.modes().size() || ++pushes % MOST_PUSHES == 0) {
            return afterLoss(site);
        }
        if (inertia.index() > options.index()) {
            return new Attempt(site, null, inertia.modes().subList(0, inertia.index()));
        }
        return new Attempt(site, Vectors.scale(inertia.modes().get(offending).clone(), random.nextBoolean() ? 1 : -1));
    }

    private EvaluatedPoint push(EvaluatedPoint site, double[] direction) {
        double length = Math.min(
                PUSH * evaluator.problem().lengthScale(), options.maxStep().orElse(Double.MAX_VALUE));
        EvaluatedPoint pushed = evaluator.visit(Vectors.sum(site.x(), length / evaluator.length(direction), direction));
        return pushed.finite() ? pushed : site;
    }
}
