package dev.saddler.fields.internal.metric;

import dev.saddler.Metric;
import dev.saddler.Prior;
import dev.saddler.fields.FreeEnergy;
import dev.saddler.fields.Grid;
import dev.saddler.fields.internal.operator.Transform;
import dev.saddler.formula.Pointwise;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The guess c + S(−Δ) of the Hessian, with c a little above the mean size of the bulk curvature. Whitened by it, the Hessian has the
 * same spectrum on every grid, so the number of products does not grow with the resolution.
 */
public final class StiffnessPrior implements Prior {
    /** So many points give the mean well enough. A prime, so that they do not line up along an axis. */
    private static final int SAMPLES = 4093;

    /** With c clearly above the least bulk curvature, the lowest whitened modes are smooth even at a minimum. */
    private static final double MARGIN = 1.25;

    private final Grid grid;
    private final Transform transform;
    private final FreeEnergy energy;
    private final Pointwise bulk;
    private final double least;
    private volatile @Nullable Guess last;

    private record Guess(double curvature, Metric metric) {}

    public StiffnessPrior(Grid grid, Transform transform, FreeEnergy energy) {
        this.grid = grid;
        this.transform = transform;
        this.energy = energy;
        bulk = energy.bulk().pointwise();
        // Where the bulk is flat, the softest wave of the box still has about this much stiffness.
        double ratio = energy.width()
                / IntStream.range(0, grid.rank()).mapToDouble(grid::size).max().orElseThrow();
        least = ratio * ratio;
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
        // A power of two changes seldom, and the metric can be kept from step to step.
        double curvature = Math.scalb(1.0, Math.getExponent(2 * MARGIN * (mean + least)));
        Guess guess = last;
        if (guess == null || guess.curvature != curvature) {
            double volume = grid.cellVolume();
            guess = new Guess(
                    curvature, new SpectralMetric(transform, k2 -> volume * (curvature + energy.stiffness(k2))));
            last = guess;
        }
        return guess.metric;
    }
}
