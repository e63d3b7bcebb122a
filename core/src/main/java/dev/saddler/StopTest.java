package dev.saddler;

import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import java.util.Locale;

/** Compares a gradient with the tolerances of the options. */
final class StopTest {
    private final Evaluator evaluator;
    private final Options options;

    StopTest(Evaluator evaluator, Options options) {
        this.evaluator = evaluator;
        this.options = options;
    }

    /** The gradient as a multiple of its tolerance, by the stricter measure. Below 1 passes. */
    double excess(EvaluatedPoint site) {
        return Math.max(evaluator.gradientNorm(site.gradient()) / options.tolerance(), otherExcess(site));
    }

    /** Says how the gradient compares with the stricter tolerance. */
    String describe(EvaluatedPoint site) {
        double norm = evaluator.gradientNorm(site.gradient());
        if (options.otherTolerance().isPresent() && otherExcess(site) >= norm / options.tolerance()) {
            Tolerance other = options.otherTolerance().get();
            return describe(other.name(), other.measure(site.gradient()), other.limit());
        }
        return describe("gradient norm", norm, options.tolerance());
    }

    private static String describe(String name, double value, double limit) {
        return String.format(Locale.ROOT, "the %s is %.3g against a tolerance of %.3g", name, value, limit);
    }

    private double otherExcess(EvaluatedPoint site) {
        return options.otherTolerance()
                .map(other -> other.measure(site.gradient()) / other.limit())
                .orElse(0.0);
    }
}
