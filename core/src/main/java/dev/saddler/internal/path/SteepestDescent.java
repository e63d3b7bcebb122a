package dev.saddler.internal.path;

import dev.saddler.Problem;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.StopTest;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Integrates dx/ds = −M⁻¹∇V / ‖∇V‖ by the backward differentiation formula of second order, which is stable for stiff problems. For a step of length h, ω times the one before it, the formula's solution is the lowest point of a sphere:
 *
 * <pre>centre = xₙ + ω²/(1 + 2ω) · (xₙ − xₙ₋₁),   radius = h (1 + ω)/(1 + 2ω)</pre>
 *
 * The step adapts to the path's turning, and to how well the slopes account for the change of energy.
 */
public final class SteepestDescent {
    private static final Precision FINE = new Precision(0.02, 0.06, 1e-3, 0.03, 0.2, 0.01, 30);
    private static final Precision FRUGAL = new Precision(0.08, 0.2, 0.08, 0.25, 0.6, 0.1, 6);

    /** A step is too long if the trapezoid rule misses its change of energy by this share. It may have jumped a valley. */
    private static final double MISFIT = 0.2;

    /** The share of the quadratic model's fall that a first step has to reach. */
    private static final double LEAST_FALL = 0.4;

    private static final double SHRINK = 0.4;
    private static final double GROWTH = 1.6;
    /** The shortest first step, and the distance at which the energy is taken to be unbounded below, in length scales. */
    private static final double TINY = 1e-7;

    private static final double UNBOUNDED = 1e6;
    private static final int MOST_TRIALS = 2000;
    /** Energy differences below this share of the energy are mostly rounding error. */
    private static final double ROUNDING = 1e-13;

    /**
     * How closely a path is followed.
     *
     * @param first the first step, in length scales; twice that is allowed at any time
     * @param longest the longest step beyond that, as a share of the way so far
     * @param shortest the share below which a corner is cut
     * @param last the share within which the end must lie
     * @param turn the sharpest turn of a step, in radians
     * @param accuracy of each point, in radii
     * @param calls the most for each point
     */
    private record Precision(
            double first, double longest, double shortest, double last, double turn, double accuracy, int calls) {}

    private final Evaluator evaluator;
    private final Problem problem;
    private final MetricNorm norm;

    /** Measures the samples' distances in the user's variables, whereas the path is steepest in the scaled ones. */
    private final MetricNorm reported;

    private final Precision precision;
    private final SphereSearch sphere;
    private final List<Sample> samples = new ArrayList<>();
    private EvaluatedPoint here;
    private double travelled;
    private double distance;
    private double lastLength;

    public SteepestDescent(Evaluator evaluator, double[] origin) {
        this.evaluator = evaluator;
        problem = evaluator.problem();
        norm = new MetricNorm(problem.scaledMetric());
        reported = new MetricNorm(problem.metric());
        precision = problem.costlyEnergy() ? FRUGAL : FINE;
        sphere = new SphereSearch(evaluator, precision.accuracy, precision.calls);
        here = new EvaluatedPoint(origin, Double.NaN, new double[origin.length]);
    }

    /**
     * Goes from the origin, a stationary point, to near the place where the path ends.
     *
     * @param curvature the second derivative along {@code direction}, if that stands for the steepest way down and may be
     * corrected; 0 if the path is to set out along it as it is
     * @param stop says whether a gradient is too small to follow
     * @param arrived is told each point after the first, and says whether the end is known from there
     */
    public void follow(double[] direction, double curvature, StopTest stop, Predicate<EvaluatedPoint> arrived) {
        here = evaluator.visit(here.x());
        TangentSpace space = TangentSpace.ofPrior(problem, here.x());
        double[] heading = leave(space, norm.unit(direction), curvature / Math.pow(norm.length(direction), 2));
        double length = lastLength;
        space = TangentSpace.ofPrior(problem, here.x());
        for (int trial = 0; trial < MOST_TRIALS && travelled < UNBOUNDED * lengthScale(heading); trial++) {
            double ratio = length / lastLength;
            double[] centre = Vectors.sum(here.x(), length * ratio / (1 + 2 * ratio), heading);
            EvaluatedPoint next = sphere.lowest(space, centre, length * (1 + ratio) / (1 + 2 * ratio), heading);
            double[] step = Vectors.sum(next.x(), -1, here.x());
            boolean falls = next.finite()
                    && next.energy() < here.energy()
                    && Vectors.dot(next.gradient(), Vectors.sum(next.x(), -1, centre)) < 0;
            double turn = norm.distance(norm.unit(step), heading);
            boolean tooLong = !fits(next) || (falls ? turn > precision.turn : length > precision.last * travelled);
            if (tooLong && length > precision.shortest * travelled) {
                length *= SHRINK;
                continue;
            }
            boolean slowing = problem.slope(next.gradient()) < problem.slope(here.gradient());
            stop.stepped(here, next);
            if (next.finite() && next.energy() < here.energy()) {
                advance(next);
            }
            if (arrived.test(here) || !falls || (slowing && stop.excess(here) < 1)) {
                return;
            }
            heading = norm.unit(step);
            space = TangentSpace.ofPrior(problem, here.x());
            double longest = Math.max(2 * precision.first * lengthScale(heading), precision.longest * travelled);
            length = Math.min(longest, lastLength * (turn < precision.turn / 2 ? GROWTH : 1));
        }
    }

    /** Takes the first step, as long as the quadratic region allows, and returns its direction. */
    private double[] leave(TangentSpace space, double[] heading, double curvature) {
        double usual = precision.first * lengthScale(heading);
        double[] origin = here.x();
        for (double length = usual; length > TINY * lengthScale(heading); length *= SHRINK) {
            EvaluatedPoint next = curvature < 0
                    ? sphere.lowest(space, origin, length, heading)
                    : evaluator.visit(Vectors.sum(origin, length, heading));
            double[] step = Vectors.sum(next.x(), -1, origin);
            boolean onward = Vectors.dot(next.gradient(), step) < 0 && Vectors.dot(norm.times(step), heading) > 0;
            // A step across several valleys can fit the slopes by chance, but falls far less than the curvature
            // predicts.
            boolean falls = next.energy() - here.energy() < LEAST_FALL * curvature * length * length / 2;
            if (fits(next) && falls && onward) {
                advance(next);
                return norm.unit(step);
            }
            if (problem.costlyEnergy() && length < SHRINK * usual) {
                break;
            }
        }
        // The origin is so roughly converged that its own gradient outweighs the mode. A plain step gets past that.
        EvaluatedPoint pushed = evaluator.visit(Vectors.sum(origin, usual, heading));
        lastLength = usual;
        if (pushed.finite()) {
            advance(pushed);
        }
        return heading;
    }

    /** The problem's length scale as a length in its metric, along a unit direction. */
    private double lengthScale(double[] heading) {
        return problem.lengthScale() / evaluator.length(heading);
    }

    private boolean fits(EvaluatedPoint next) {
        double[] step = Vectors.sum(next.x(), -1, here.x());
        double before = Vectors.dot(here.gradient(), step);
        double after = Vectors.dot(next.gradient(), step);
        double miss = Math.abs(next.energy() - here.energy() - (before + after) / 2);
        return miss <= MISFIT * (Math.abs(before) + Math.abs(after)) / 2 + ROUNDING * Math.abs(here.energy());
    }

    private void advance(EvaluatedPoint next) {
        lastLength = norm.distance(next.x(), here.x());
        travelled += lastLength;
        distance += problem.unlikeScales() ? reported.distance(next.x(), here.x()) : lastLength;
        here = next;
        samples.add(Sample.of(distance, next.energy(), next.x()));
    }

    public double[] position() {
        return here.x();
    }

    public double energy() {
        return here.energy();
    }

    /** The samples so far, without the origin, and then the end. */
    public List<Sample> samplesTo(double[] end, double energy) {
        List<Sample> whole = new ArrayList<>(samples);
        whole.add(Sample.of(distance + reported.distance(end, here.x()), energy, end));
        return whole;
    }
}
