package dev.saddler.internal.engine;

import dev.saddler.internal.algebra.Eigensystem;
import dev.saddler.internal.algebra.Vectors;
import java.util.Optional;

/**
 * The minimiser of W for a quadratic model of V, with α = 0, β = 2 and d = ‖s‖⁴. In the model's eigenbasis, with
 * eigenvalues wᵢ and gradient components cᵢ, and curvatures of the wrong sign repaired:
 *
 * <pre>
 * sᵢ = −slopeᵢ / (curvatureᵢ + μ),   μ = 4ρ‖s‖²
 * i ≤ k: slope = −cᵢ, curvature = max(−wᵢ, 0)        i &gt; k: slope = cᵢ, curvature = |wᵢ|
 * </pre>
 *
 * <p>After Gu, Zhang, Zhang and Zhou, arXiv:2501.14840, who minimise W for V itself.
 */
final class ProximalStep {
    /** A mode that must be climbed but curves upwards gets at least the slope that it has this far up, in radii. */
    private static final double LEAST_CLIMB = 0.1;

    /** μ is found by bisection of log μ over this range, to a part in a million. */
    private static final double LOG_RANGE = 120;

    private static final int BISECTIONS = 27;

    private final double[] slope;
    private final double[] curvature;

    /** The step for a model with this eigensystem and gradient, which climbs the {@code index} lowest modes. */
    ProximalStep(Eigensystem model, double[] gradient, int index, double radius) {
        slope = model.components(gradient);
        curvature = new double[slope.length];
        for (int i = 0; i < slope.length; i++) {
            double w = model.value(i);
            if (i < index) {
                // At a minimum or on a line of symmetry the slope is zero, and the step must not be.
                slope[i] = -Math.copySign(Math.max(Math.abs(slope[i]), LEAST_CLIMB * w * radius), slope[i]);
                curvature[i] = Math.max(-w, 0);
            } else {
                curvature[i] = Math.abs(w);
            }
        }
    }

    /** The rule that always applies: this step, for the ρ and the radius of the trust region. */
    static StepRule rule(int index) {
        return (model, gradient, region) -> {
            Eigensystem modes = model.eigensystem();
            var step = new ProximalStep(modes, gradient, index, region.radius());
            double shift = step.shift(region.rho(), region.radius());
            return Optional.of(TrialStep.of(
                    TrialStep.Kind.PROXIMAL, modes, gradient, modes.combine(step.components(shift)), shift));
        };
    }

    /** The μ that belongs to ρ, raised if need be so that the step is no longer than {@code radius}. */
    double shift(double rho, double radius) {
        // At this μ the step is within the radius whatever the curvatures, and 4ρ‖s‖² is below μ.
        double high = Math.log(Math.max(Vectors.norm(slope) / radius, 4 * rho * radius * radius) + Double.MIN_NORMAL);
        double low = high - LOG_RANGE;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (low + high) / 2;
            double mu = Math.exp(middle);
            double square = squaredLength(mu);
            if (square > radius * radius || 4 * rho * square > mu) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return Math.exp(high);
    }

    /** The step for a shift μ, as components along the eigenvectors. */
    double[] components(double mu) {
        double[] step = new double[slope.length];
        for (int i = 0; i < step.length; i++) {
            step[i] = -slope[i] / (curvature[i] + mu);
        }
        return step;
    }

    private double squaredLength(double mu) {
        double sum = 0;
        for (int i = 0; i < slope.length; i++) {
            double component = slope[i] / (curvature[i] + mu);
            sum += component * component;
        }
        return sum;
    }
}
