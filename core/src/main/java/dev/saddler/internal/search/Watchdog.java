package dev.saddler.internal.search;

import dev.saddler.internal.algebra.Vectors;
import java.util.Optional;

/** Notices when an attempt leads nowhere. Its tests are ratios and counts, so they hold in any units. */
final class Watchdog {
    /** A climb whose softest curvature has grown by this factor is running up a wall. */
    private static final double STIFFENING = 10;

    /** Steps without negative curvature before stiffening counts, and before the climb is given up in any case. */
    private static final int LEAST_CLIMB = 6;

    private static final int LONGEST_CLIMB = 50;

    /** Steps without a new smallest gradient (or lowest energy, when minimising) that show a cycle or a drift. */
    private static final int PATIENCE = 60;

    /** No stationary point is expected this many length scales from the origin. */
    private static final double RUNAWAY = 1e12;

    private final Evaluator evaluator;
    private final int index;
    private int steps;
    private int climb;
    private double softest = Double.POSITIVE_INFINITY;
    private double lastEnergy = Double.NaN;
    private double smallestGradient = Double.POSITIVE_INFINITY;
    private int lastProgress;

    Watchdog(Evaluator evaluator, int index) {
        this.evaluator = evaluator;
        this.index = index;
    }

    int steps() {
        return steps;
    }

    double[] save() {
        return new double[] {steps, climb, softest, lastEnergy, smallestGradient, lastProgress};
    }

    void restore(double[] state) {
        steps = (int) state[0];
        climb = (int) state[1];
        softest = state[2];
        lastEnergy = state[3];
        smallestGradient = state[4];
        lastProgress = (int) state[5];
    }

    /** Takes note of a step to {@code site}, and throws a {@link LostException} if the attempt should end. */
    void inspect(Site site, double[] curvatures, boolean guided) {
        steps++;
        if (evaluator.length(site.x()) > RUNAWAY * evaluator.problem().lengthScale()) {
            throw new LostException("the point ran off to infinity");
        }
        Optional<String> objection =
                index == 0 ? Optional.empty() : evaluator.problem().guard().objection(site.x());
        if (objection.isPresent()) {
            throw new LostException(objection.get());
        }
        double curvature = index == 0 || curvatures.length < index ? -1 : curvatures[index - 1];
        if (curvature >= 0 || guided) {
            climb++;
            // Near an inflection the curvature is tiny, and any later one would look like a wall.
            softest = climb <= 3 ? Math.abs(curvature) : Math.min(softest, Math.abs(curvature));
            boolean wall = climb >= LEAST_CLIMB && site.energy() > lastEnergy && curvature > STIFFENING * softest;
            if (wall || climb > LONGEST_CLIMB) {
                throw new LostException("the search climbed a wall without meeting negative curvature");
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
            throw new LostException("the gradient stopped falling");
        }
    }
}
