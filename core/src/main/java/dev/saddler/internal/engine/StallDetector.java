package dev.saddler.internal.engine;

import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Notices when an attempt leads nowhere. Its tests are ratios and counts, so they hold in any units. */
final class StallDetector {
    /** A climb whose softest curvature has grown by this factor is running up a wall. */
    private static final double STIFFENING = 10;

    /** Steps without negative curvature before stiffening counts, and before the climb is given up in any case. */
    private static final int LEAST_CLIMB = 6;

    private static final int LONGEST_CLIMB = 50;

    /** Steps without a new smallest gradient (or lowest energy, when minimising) that show a cycle or a drift. */
    private static final int PATIENCE = 60;

    /** No stationary point is expected this many length scales from the origin. */
    private static final double RUNAWAY = 1e12;

    /** A lap of this many steps is a circle if it ends within this share of its length of where it began. */
    private static final int LAP = 10;

    private static final double CIRCLE = 0.15;

    private final Evaluator evaluator;
    private final int index;
    private int steps;
    private int climb;
    private double softest = Double.POSITIVE_INFINITY;
    private double lastEnergy = Double.NaN;
    private double smallestGradient = Double.POSITIVE_INFINITY;
    private int lastProgress;

    /** The present lap: where it began and has got to, its length, and its steps without negative curvature. */
    private double[] lapStart = {};

    private double[] last = {};
    private double lap;
    private int convex;

    StallDetector(Evaluator evaluator, int index) {
        this.evaluator = evaluator;
        this.index = index;
    }

    int steps() {
        return steps;
    }

    void save(Deque<double[]> state) {
        state.add(new double[] {steps, climb, softest, lastEnergy, smallestGradient, lastProgress, lap, convex});
        state.addAll(List.of(lapStart, last));
    }

    void restore(Deque<double[]> state) {
        double[] numbers = state.remove();
        steps = (int) numbers[0];
        climb = (int) numbers[1];
        softest = numbers[2];
        lastEnergy = numbers[3];
        smallestGradient = numbers[4];
        lastProgress = (int) numbers[5];
        lap = numbers[6];
        convex = (int) numbers[7];
        lapStart = state.remove();
        last = state.remove();
    }

    /** Takes note of a step to {@code site}, and throws a {@link AttemptFailedException} if the attempt should end. */
    void inspect(EvaluatedPoint site, double[] curvatures, boolean guided) {
        steps++;
        if (evaluator.length(site.x()) > RUNAWAY * evaluator.problem().lengthScale()) {
            throw new AttemptFailedException("the point ran off to infinity");
        }
        Optional<String> objection =
                index == 0 ? Optional.empty() : evaluator.problem().guard().objection(site.x());
        if (objection.isPresent()) {
            throw new AttemptFailedException(objection.get());
        }
        double curvature = index == 0 || curvatures.length < index ? -1 : curvatures[index - 1];
        noteLap(site.x(), curvature >= 0 && !guided);
        if (curvature >= 0 || guided) {
            climb++;
            // Near an inflection the curvature is tiny, and any later one would look like a wall.
            softest = climb <= 3 ? Math.abs(curvature) : Math.min(softest, Math.abs(curvature));
            boolean wall = climb >= LEAST_CLIMB && site.energy() > lastEnergy && curvature > STIFFENING * softest;
            if (wall || climb > LONGEST_CLIMB) {
                throw new AttemptFailedException("the search climbed a wall without meeting negative curvature");
            }
            smallestGradient = Double.POSITIVE_INFINITY;
        } else {
            climb = 0;
        }
        double gradient = Vectors.norm(site.gradient());
        if (gradient < smallestGradient || (index == 0 && site.energy() < lastEnergy)) {
            smallestGradient = Math.min(smallestGradient, gradient);
            lastProgress = steps;
        }
        lastEnergy = site.energy();
        if (steps - lastProgress > PATIENCE) {
            throw new AttemptFailedException("the gradient stopped falling");
        }
    }

    /** On a shoulder, where a saddle has all but formed, the way up keeps changing sides. */
    private void noteLap(double[] x, boolean stable) {
        lap += last.length == 0 ? 0 : Vectors.distance(x, last);
        last = x;
        convex += stable ? 1 : 0;
        if (steps % LAP == 1) {
            if (lapStart.length > 0 && 3 * convex >= LAP && Vectors.distance(x, lapStart) < CIRCLE * lap) {
                throw AttemptFailedException.circling();
            }
            lapStart = x;
            lap = 0;
            convex = 0;
        }
    }
}
