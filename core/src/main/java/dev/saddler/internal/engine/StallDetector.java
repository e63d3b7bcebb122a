package dev.saddler.internal.engine;

import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;

/** Ends an attempt that diverges, stalls or cycles. Its tests are ratios and counts, so they hold in any units. */
final class StallDetector {
    /** A climb whose curvature has grown by this factor is on a repulsive wall. */
    private static final double STIFFENING = 10;

    /** Steps without negative curvature before stiffening counts, and before the climb ends in any case. */
    private static final int LEAST_CLIMB = 6;

    private static final int LONGEST_CLIMB = 50;

    /** Steps without a new smallest gradient (or lowest energy, when minimising) that count as a stall. */
    private static final int STALL = 60;

    /** No stationary point is expected this many length scales from the origin. */
    private static final double DIVERGENCE = 1e12;

    /** This many steps are a cycle if their net displacement is under this share of their path length. */
    private static final int WINDOW = 10;

    private static final double CYCLE = 0.15;

    private final Evaluator evaluator;
    private final int index;
    private int steps;
    private int climb;
    private double softest = Double.POSITIVE_INFINITY;
    private double lastEnergy = Double.NaN;
    private double smallestGradient = Double.POSITIVE_INFINITY;
    private int lastProgress;
    private EngineState.Window window = new EngineState.Window(new double[0], new double[0], 0, 0);

    StallDetector(Evaluator evaluator, int index) {
        this.evaluator = evaluator;
        this.index = index;
    }

    /** Takes note of a step to {@code point}, and throws an {@link AttemptFailedException} if the attempt should end. */
    void inspect(EvaluatedPoint point, double[] curvatures, boolean guided) {
        steps++;
        if (evaluator.length(point.x()) > DIVERGENCE * evaluator.problem().lengthScale()) {
            throw new AttemptFailedException("the point ran off to infinity");
        }
        if (index > 0) {
            evaluator.problem().guard().objection(point.x()).ifPresent(reason -> {
                throw new AttemptFailedException(reason);
            });
        }
        double curvature = index == 0 || curvatures.length < index ? -1 : curvatures[index - 1];
        detectCycle(point.x(), curvature >= 0 && !guided);
        climb = curvature >= 0 || guided ? climb + 1 : 0;
        if (climb > 0) {
            detectWall(point.energy(), curvature);
        }
        detectStall(point);
        lastEnergy = point.energy();
    }

    /** Near a point of inflection, the direction that climbs changes sign from step to step. */
    private void detectCycle(double[] x, boolean convex) {
        double step = window.last().length == 0 ? 0 : evaluator.problem().distance(x, window.last());
        window = new EngineState.Window(window.first(), x, window.length() + step, window.convex() + (convex ? 1 : 0));
        if (steps % WINDOW == 1) {
            if (steps > 1
                    && 3 * window.convex() >= WINDOW
                    && evaluator.problem().distance(x, window.first()) < CYCLE * window.length()) {
                throw new AttemptFailedException("the search went in circles");
            }
            window = new EngineState.Window(x, x, 0, 0);
        }
    }

    private void detectWall(double energy, double curvature) {
        // Near a point of inflection the curvature is tiny, so the first three steps set no reference.
        softest = climb <= 3 ? Math.abs(curvature) : Math.min(softest, Math.abs(curvature));
        boolean stiffened = climb >= LEAST_CLIMB && energy > lastEnergy && curvature > STIFFENING * softest;
        if (stiffened || climb > LONGEST_CLIMB) {
            throw new AttemptFailedException("the search climbed a wall without meeting negative curvature");
        }
        smallestGradient = Double.POSITIVE_INFINITY;
    }

    private void detectStall(EvaluatedPoint point) {
        double gradient = evaluator.problem().slope(point.gradient());
        if (gradient < smallestGradient || (index == 0 && point.energy() < lastEnergy)) {
            smallestGradient = Math.min(smallestGradient, gradient);
            lastProgress = steps;
        }
        if (steps - lastProgress > STALL) {
            throw new AttemptFailedException("the gradient stopped falling");
        }
    }

    EngineState.Stalls state() {
        return new EngineState.Stalls(steps, climb, softest, lastEnergy, smallestGradient, lastProgress, window);
    }

    void restore(EngineState.Stalls state) {
        steps = state.steps();
        climb = state.climb();
        softest = state.softest();
        lastEnergy = state.lastEnergy();
        smallestGradient = state.smallestGradient();
        lastProgress = state.lastProgress();
        window = state.window();
    }
}
