package dev.saddler.fields.internal.metric;

import dev.saddler.Metric;
import dev.saddler.Prior;
import dev.saddler.fields.FreeEnergy;
import dev.saddler.fields.Grid;
import dev.saddler.fields.internal.operator.Transform;
import dev.saddler.formula.Pointwise;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The preconditioner w (c + S(−Δ)): the Hessian w (f″ + S(−Δ)) with the bulk curvature replaced by a constant c. It is
 * spectrally equivalent to the Hessian uniformly in the spacing, so the number of Hessian products does not grow with
 * the resolution. c is the unit of f″ times a power of two, in (1.25 m, 2.5 m], for m = mean |f″| + (width / longest side)².
 */
public final class StiffnessPrior implements Prior {
    /** The number of points at which |f″| is sampled. It is prime, so that they do not line up along an axis. */
    private static final int SAMPLES = 4093;

    /** With c clearly above the least bulk curvature, the lowest whitened modes are smooth even at a minimum. */
    private static final double MARGIN = 1.25;

    private final Grid grid;
    private final Transform transform;
    private final FreeEnergy energy;
    private final Pointwise bulk;
    private final double leastCurvature;
    private final double unit;
    private volatile @Nullable CachedMetric last;

    private record CachedMetric(double curvature, Metric metric) {}

    /** Makes the prior, given the {@code unit} of f″. */
    public StiffnessPrior(Grid grid, Transform transform, FreeEnergy energy, double unit) {
        this.grid = grid;
        this.transform = transform;
        this.energy = energy;
        bulk = energy.bulk().pointwise();
        // Keeps c positive where f″ = 0. It is of the order of the stiffness of the longest wave in the box.
        double ratio = energy.width() / grid.longestSide();
        leastCurvature = ratio * ratio;
        this.unit = unit;
    }

    @Override
    public Metric at(double[] phi) {
        double[] samples = new double[Math.min(SAMPLES, phi.length)];
        Arrays.setAll(samples, i -> phi[(int) ((long) i * phi.length / samples.length)]);
        bulk.curvatures(samples, 0, samples.length, samples);
        double mean = Arrays.stream(samples)
                .map(Math::abs)
                .filter(Double::isFinite)
                .average()
                .orElse(0);
        // Rounding to a power of two lets most steps reuse the metric of the last one.
        double curvature = Math.scalb(unit, Math.getExponent(2 * MARGIN * (mean + leastCurvature) / unit));
        CachedMetric cached = last;
        if (cached == null || cached.curvature != curvature) {
            double volume = grid.cellVolume();
            cached = new CachedMetric(
                    curvature, new SpectralMetric(transform, k2 -> volume * (curvature + energy.stiffness(k2))));
            last = cached;
        }
        return cached.metric;
    }
}
