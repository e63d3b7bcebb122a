package dev.saddler.internal.evaluation;

import dev.saddler.Engine;
import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.Tolerance;
import dev.saddler.internal.algebra.NotFiniteException;
import dev.saddler.internal.algebra.Vectors;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Compares a gradient with the tolerances of the options. A given tolerance is absolute. The default is 10⁻⁶ in the
 * problem's gradient scale or, without one, a limit on the change of energy ‖g‖ L over a length scale L. That limit
 * follows the energy K = κ L², for the curvature κ = ‖Δg‖/‖Δx‖ along the last step:
 *
 * <pre>10⁻⁶ K if K &lt; 0.1,    10⁻⁶ up to K = 10⁶,    10⁻⁹ K above</pre>
 */
public final class StopTest {
    /** Below this K, an absolute limit would leave the point more than 10⁻⁵ length scales from its place. */
    private static final double SOFT = 0.1;

    /** Above this K, an absolute limit would come near the gradient's rounding error. */
    private static final double STIFF = 1e6;

    private static final double STIFF_SHARE = 1e-3;

    /** On a plateau K falls with the gradient for ever. It counts as no less than this share of its size at the start. */
    private static final double FLATTEST = 1e-8;

    /** A start whose ‖g‖ L is below this share of its energy may be stationary, whatever the units. */
    private static final double SETTLED = 1e-9;

    private final Evaluator evaluator;
    private final Options options;
    private @Nullable EvaluatedPoint last;
    private double lastLimit;
    private double startLimit;
    private double leastEnergy;

    public StopTest(Evaluator evaluator, Options options) {
        this.evaluator = evaluator;
        this.options = options;
    }

    /** The limit on the problem's {@link Problem#slope} to expect, where the curvature times the length scale is {@code slope}. */
    public static double expectedLimit(Problem problem, Options options, double slope) {
        if (!options.defaultTolerance() || options.engine() == Engine.PAPER) {
            return options.tolerance();
        }
        double energy = slope * problem.lengthScale();
        double unit = energy < SOFT ? energy : energy > STIFF ? STIFF_SHARE * energy : 1;
        return options.tolerance() * problem.gradientScale().orElse(unit / problem.lengthScale());
    }

    private boolean followsCurvature() {
        return options.defaultTolerance()
                && options.engine() != Engine.PAPER
                && evaluator.problem().gradientScale().isEmpty();
    }

    /** Sets the limit at a start. If the {@code curvature} there is NaN and the start may pass, it takes one product. */
    public void begin(EvaluatedPoint start, double curvature) {
        if (!followsCurvature()) {
            return;
        }
        Problem problem = evaluator.problem();
        double length = problem.lengthScale();
        double energy = problem.slope(start.gradient()) * length;
        double known = curvature;
        if (Double.isNaN(known)
                && energy > 0
                && energy < Math.max(options.tolerance(), SETTLED * Math.abs(start.energy()))) {
            known = curvatureAt(start);
        }
        double stiffness = Double.isFinite(known) ? known * length * length : energy;
        leastEnergy = FLATTEST * Math.max(energy, stiffness);
        startLimit = limitFor(stiffness);
        last = start;
        lastLimit = startLimit;
    }

    /** As {@link #begin}, for a point from which no step follows: the curvature is measured whatever the gradient. */
    public void beginAtRest(EvaluatedPoint point, double curvature) {
        boolean wanted = followsCurvature() && Double.isNaN(curvature) && Vectors.norm(point.gradient()) > 0;
        begin(point, wanted ? curvatureAt(point) : curvature);
    }

    private double curvatureAt(EvaluatedPoint point) {
        Problem problem = evaluator.problem();
        var space = new TangentSpace(problem, point.x(), problem.scaledMetric(), false);
        double[] step = space.step(Vectors.normalize(space.gradient(point.gradient())));
        double[] product = new double[step.length];
        try {
            evaluator.hessian(point, false).apply(step, product);
        } catch (NotFiniteException e) {
            return Double.NaN;
        }
        return problem.slope(product) / problem.length(step);
    }

    /** Takes note of a step, whose curvature sets the limit at its end. */
    public void stepped(EvaluatedPoint from, EvaluatedPoint to) {
        if (followsCurvature()) {
            Problem problem = evaluator.problem();
            double curvature =
                    problem.slope(Vectors.sum(to.gradient(), -1, from.gradient())) / problem.distance(to.x(), from.x());
            last = to;
            lastLimit = limitFor(Double.isFinite(curvature) ? curvature * Math.pow(problem.lengthScale(), 2) : 0);
        }
    }

    /** Takes note that a point from a checkpoint did not pass. */
    public void resumed(EvaluatedPoint point) {
        last = point;
        lastLimit = evaluator.problem().slope(point.gradient()) / 2;
    }

    private double limitFor(double energy) {
        Problem problem = evaluator.problem();
        double floored = Math.max(energy, Math.min(leastEnergy, SOFT));
        return Math.max(Double.MIN_NORMAL, expectedLimit(problem, options, floored / problem.lengthScale()));
    }

    /** The gradient as a multiple of its tolerance, by the stricter measure. Below 1 passes. */
    public double excess(EvaluatedPoint point) {
        return Math.max(normExcess(point), otherExcess(point));
    }

    /** Whether one point has a smaller gradient than another, by the measures that are limited. */
    public boolean better(EvaluatedPoint point, EvaluatedPoint other) {
        Problem problem = evaluator.problem();
        return followsCurvature()
                ? problem.slope(point.gradient()) < problem.slope(other.gradient())
                : excess(point) < excess(other);
    }

    @SuppressWarnings("ReferenceEquality") // The last step's curvature says nothing of any other point.
    private double normExcess(EvaluatedPoint point) {
        if (!followsCurvature()) {
            return evaluator.gradientNorm(point.gradient()) / expectedLimit(evaluator.problem(), options, 1);
        }
        return evaluator.problem().slope(point.gradient()) / (point == last ? lastLimit : startLimit);
    }

    /** Says how the gradient compares with the stricter tolerance. */
    public String describe(EvaluatedPoint point) {
        double norm = evaluator.gradientNorm(point.gradient());
        if (options.otherTolerance().isPresent() && otherExcess(point) >= normExcess(point)) {
            Tolerance other = options.otherTolerance().get();
            return describe(other.name(), other.measure(point.gradient()), other.limit());
        }
        double limit = norm / normExcess(point);
        return describe("gradient norm", norm, limit > 0 ? limit : options.tolerance());
    }

    private static String describe(String name, double value, double limit) {
        return String.format(Locale.ROOT, "the %s is %.3g against a tolerance of %.3g", name, value, limit);
    }

    private double otherExcess(EvaluatedPoint point) {
        return options.otherTolerance()
                .map(other -> other.measure(point.gradient()) / other.limit())
                .orElse(0.0);
    }
}
