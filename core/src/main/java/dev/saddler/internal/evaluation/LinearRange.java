package dev.saddler.internal.evaluation;

import dev.saddler.internal.algebra.Vectors;
import java.util.HashMap;
import java.util.Map;

/**
 * How far the slope s(t) of the energy along a line stays linear. With Δ(t) = s(t) − s(0) at distances t that differ by
 * factors q = √10, the departure from linearity is
 *
 * <pre>|Δ(t) − q Δ(t/q)| / (|s(0)| + q |Δ(t/q)|)</pre>
 *
 * It has no unit, and is small at short distances also from a stationary point or a point of inflection.
 *
 * @param length the first distance at which the departure is {@link #NONLINEAR}; NaN if there is none, as on a parabola,
 *     or if the slope is linear nowhere, as on x⁴ at 0
 * @param slope |s(0)|
 * @param curvature |Δ(t)/t| within the range; 0 if the slope is linear nowhere
 */
record LinearRange(double length, double slope, double curvature) {
    static final double NONLINEAR = 0.2;

    /** Two departures in a row below this are no accident of rounding error or of a periodic energy. */
    private static final double LINEAR = 0.05;

    /** Distances are tried up to this many factors q from the first, and no further than that from 1. */
    private static final int STEPS = 32;

    /** Another program is asked for no point beyond this many factors q above the first distance. */
    private static final int COSTLY_STEPS = 6;

    private static final double FACTOR = Math.sqrt(10);

    boolean bounded() {
        return !Double.isNaN(length);
    }

    /** Measures along a unit direction. {@code size} is the variable's value, which may be zero. */
    static LinearRange along(Evaluator evaluator, EvaluatedPoint start, double[] direction, double size) {
        var line = new Line(evaluator, start, direction, size > 0 ? size / 10 : 0.1);
        int highest = evaluator.problem().costlyEnergy()
                ? COSTLY_STEPS
                : STEPS + (int) Math.max(0, -2 * Math.log10(line.first));
        int step = 0;
        while (step > -STEPS && !line.linear(step) && line.change(step - 2) != 0) {
            step--;
        }
        if (!line.linear(step)) {
            step = 1;
            while (step <= highest && !line.linear(step)) {
                step++;
            }
        }
        if (step > highest) {
            return new LinearRange(Double.NaN, Math.abs(line.slope), 0);
        }
        while (step < highest && line.departure(step + 1) < NONLINEAR) {
            step++;
        }
        return new LinearRange(
                step < highest ? line.crossing(step) : Double.NaN,
                Math.abs(line.slope),
                Math.abs(line.change(step)) / line.distance(step));
    }

    /** The slopes along the line, each evaluated once. */
    private static final class Line {
        final double first;
        final double slope;
        private final Evaluator evaluator;
        private final double[] x;
        private final double[] direction;
        private final Map<Integer, Double> changes = new HashMap<>();

        Line(Evaluator evaluator, EvaluatedPoint start, double[] direction, double first) {
            this.evaluator = evaluator;
            this.direction = direction;
            this.first = first;
            x = start.x();
            slope = Vectors.dot(start.gradient(), direction);
        }

        double distance(int step) {
            return first * Math.pow(FACTOR, step);
        }

        double change(int step) {
            return changes.computeIfAbsent(step, key -> {
                EvaluatedPoint there = evaluator.visit(Vectors.sum(x, distance(key), direction));
                return there.finite() ? Vectors.dot(there.gradient(), direction) - slope : Double.NaN;
            });
        }

        /** NaN where the energy is not defined. */
        double departure(int step) {
            double linear = FACTOR * change(step - 1);
            return Math.abs(change(step) - linear) / (Math.abs(slope) + Math.abs(linear));
        }

        boolean linear(int step) {
            return departure(step - 1) < LINEAR && change(step - 2) != 0 && departure(step) < LINEAR;
        }

        /** Where the departure is {@link #NONLINEAR}, between this distance and the next, by a power law. */
        double crossing(int step) {
            double share = Math.log(NONLINEAR / departure(step)) / Math.log(departure(step + 1) / departure(step));
            return distance(step) * Math.pow(FACTOR, Double.isFinite(share) ? share : 0.5);
        }
    }
}
