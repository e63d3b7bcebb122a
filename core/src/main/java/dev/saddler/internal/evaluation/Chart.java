package dev.saddler.internal.evaluation;

import dev.saddler.LinearMap;
import dev.saddler.Problem;
import dev.saddler.internal.algebra.Vectors;
import java.util.function.UnaryOperator;

/** Local variables with their point, and the maps to those of nearby points. Under a {@link CurvedMetric}, steps follow
 * geodesics: after Hermes, Sargsyan, Najm and Zádor, J. Chem. Phys. 155, 094105 (2021), with one midpoint step in place
 * of their integration. */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record Chart(double[] x, TangentSpace space) {

    public boolean curved() {
        return space.metric() instanceof CurvedMetric;
    }

    /**
     * Transports local vectors, steps and gradients alike, to a chart nearby, as new arrays. Under a plain prior they keep
     * their whitened components, so that secant pairs change with the prior's factor.
     */
    public UnaryOperator<double[]> transportTo(Chart other) {
        if (!(space.metric() instanceof CurvedMetric metric)) {
            return local -> other.space.project(local.clone());
        }
        LinearMap overlap = metric.overlap(other.x);
        double[] force = new double[x.length];
        return local -> {
            overlap.apply(space.step(local), force);
            return other.space.gradient(force);
        };
    }

    /** The chart at the end of a straight step. */
    public Chart moved(Problem problem, double share, double[] step) {
        double[] there = Vectors.sum(x, share, step);
        return new Chart(there, new TangentSpace(problem, there, problem.prior().at(there), space.zeroModes() > 0));
    }

    /** The displacement to the end of the geodesic whose initial velocity is a local step, by the midpoint rule. */
    public double[] geodesic(Problem problem, double[] local) {
        double[] straight = space.step(local);
        if (!curved() || !(Vectors.norm(local) > 0)) {
            return straight;
        }
        Chart middle = moved(problem, 0.5, straight);
        double[] transported = transportTo(middle).apply(local);
        return middle.space.step(Vectors.scale(transported, Vectors.norm(local) / Vectors.norm(transported)));
    }
}
