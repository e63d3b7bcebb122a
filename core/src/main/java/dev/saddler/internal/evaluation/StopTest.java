package dev.saddler.internal.evaluation;

import dev.saddler.Options;
import dev.saddler.Tolerance;
import java.util.Locale;

/** Compares a gradient with the tolerances of the options. */
public final class StopTest {
    private final Evaluator evaluator;
    private final Options options;

    public StopTest(Evaluator evaluator, Options options) {
        this.evaluator = evaluator;
        this.options = options;
    }

    /** The gradient as a multiple of its tolerance, by the stricter measure. Below 1 passes. */
    public double excess(EvaluatedPoint point) {
        return Math.max(evaluator.gradientNorm(point.gradient()) / options.tolerance(), otherExcess(point));
    }

    /** Says how the gradient compares with the stricter tolerance. */
    public String describe(EvaluatedPoint point) {
        double norm = evaluator.gradientNorm(point.gradient());
        if (options.otherTolerance().isPresent() && otherExcess(point) >= norm / options.tolerance()) {
            Tolerance other = options.otherTolerance().get();
            return describe(other.name(), other.measure(point.gradient()), other.limit());
        }
        return describe("gradient norm", norm, options.tolerance());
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
