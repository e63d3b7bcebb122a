package dev.saddler.internal.evaluation;

import dev.saddler.LinearMap;
import dev.saddler.Problem;
import dev.saddler.internal.algebra.Vectors;
import java.util.function.UnaryOperator;

/** A frame with its point, and the ways from there to its neighbours. Under a {@link CurvedMetric} they are curved. */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record Chart(double[] x, TangentSpace frame) {

    public boolean curved() {
        return frame.metric() instanceof CurvedMetric;
    }

    /**
     * Carries local vectors, steps and gradients alike, to a chart nearby, as new arrays. Under a plain prior they keep
     * their whitened components, so that what was learned moves along with the prior's factor.
     */
    public UnaryOperator<double[]> carrierTo(Chart other) {
        if (!(frame.metric() instanceof CurvedMetric metric)) {
            return local -> other.frame.project(local.clone());
        }
        LinearMap overlap = metric.overlap(other.x);
        double[] force = new double[x.length];
        return local -> {
            overlap.apply(frame.step(local), force);
            return other.frame.gradient(force);
        };
    }

    /** The chart at the end of a straight step. */
    public Chart moved(Problem problem, double share, double[] step) {
        double[] there = Vectors.sum(x, share, step);
        return new Chart(there, new TangentSpace(problem, there, problem.prior().at(there), frame.zeroModes() > 0));
    }

    /** The displacement to the end of the geodesic that sets out as a local step, by the midpoint rule. */
    public double[] geodesic(Problem problem, double[] local) {
        double[] straight = frame.step(local);
        if (!curved() || !(Vectors.norm(local) > 0)) {
            return straight;
        }
        Chart middle = moved(problem, 0.5, straight);
        double[] carried = carrierTo(middle).apply(local);
        return middle.frame.step(Vectors.scale(carried, Vectors.norm(local) / Vectors.norm(carried)));
    }
}
