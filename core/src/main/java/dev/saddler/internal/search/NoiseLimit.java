package dev.saddler.internal.search;

import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.DifferenceProducts;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.StopTest;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.SplittableRandom;

/** Notices when noise in the forces keeps a search from its tolerance. */
final class NoiseLimit {
    /** A search has stalled if its best gradient has not fallen to this share within so many steps. */
    private static final double PROGRESS = 0.7;

    private static final int STEPS = 6;

    /** A gradient within this multiple of the noise's own is as small as it can reliably be made. */
    static final double MARGIN = 2.5;

    /** A point whose index is in doubt is converged further by this factor. */
    static final double TIGHTENING = 0.03;

    /** Steps shorter than this many length scales are those of the final convergence. */
    private static final double SHORT = 0.01;

    private final Evaluator evaluator;
    private final StopTest stop;
    private double reference = Double.POSITIVE_INFINITY;
    private int stalled;
    private boolean measured;

    NoiseLimit(Evaluator evaluator, StopTest stop) {
        this.evaluator = evaluator;
        this.stop = stop;
    }

    /** A gradient of noise alone, at a point. */
    private EvaluatedPoint noiseAt(EvaluatedPoint point) {
        double[] noise = Vectors.normal(point.x().length, new SplittableRandom(0));
        return new EvaluatedPoint(
                point.x(),
                point.energy(),
                Vectors.scale(noise, evaluator.noise().deviation()));
    }

    /** That gradient as a multiple of the tolerance. */
    double excess(EvaluatedPoint point) {
        return evaluator.noisy() ? stop.excess(noiseAt(point)) : 0;
    }

    /** Whether the noise forbids converging much further, so that another attempt would leave the same doubt. */
    boolean forbidsTightening(EvaluatedPoint point) {
        return MARGIN * excess(point) > TIGHTENING * stop.excess(point);
    }

    /** Takes note of a step, and returns whether the search has stalled at the level of the noise. */
    boolean reached(EvaluatedPoint from, EvaluatedPoint to) {
        if (!evaluator.noisy()) {
            return false;
        }
        double excess = stop.excess(to);
        boolean far = evaluator.length(Vectors.sum(to.x(), -1, from.x()))
                > SHORT * evaluator.problem().lengthScale();
        if (excess < PROGRESS * reference || (far && excess > MARGIN * excess(to))) {
            reference = excess;
            stalled = 0;
        }
        if (++stalled <= STEPS) {
            return false;
        }
        if (excess > MARGIN * excess(to) && !measured && !evaluator.noise().calibrated()) {
            measured = true;
            TangentSpace space = TangentSpace.ofPrior(evaluator.problem(), to.x());
            var random = new SplittableRandom(0);
            new DifferenceProducts(evaluator, to, space, evaluator.problem().differenceStep())
                    .calibrate(Vectors.normalize(space.random(random)), Vectors.normalize(space.random(random)));
        }
        return excess < MARGIN * excess(to);
    }
}
