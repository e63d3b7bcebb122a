package dev.saddler.fields.internal.energy;

import dev.saddler.Interpolation;
import dev.saddler.fields.Boundary;
import dev.saddler.fields.Grid;
import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A first path between two fields. Between two phases the straight line changes the whole box at once, and passes a maximum of
 * high index. So where the ends differ by nearly a constant, the new phase grows behind a front instead:
 *
 * <pre>φ = φ₀ + (φ₁ − φ₀) (1 + tanh((R − r)/(√2 w)))/2,</pre>
 *
 * the kink of the double well, at a distance r from the box's corner, or from its centre if it is periodic. The radius R
 * grows evenly along the path. Other ends get the straight line.
 *
 * @param width the width w of an interface
 */
public record FrontInterpolation(Grid grid, double width) implements Interpolation {
    /** Two ends are phases if the mean of their difference holds this share of its square. */
    private static final double UNIFORM = 0.98;
    /** A front needs a box of this many widths. In a smaller one the uniform state is the saddle. */
    private static final double SMALLEST_BOX = Math.PI;
    /** The front starts and ends this many widths outside the box. */
    private static final double MARGIN = 2;

    @Override
    public List<double[]> between(double[] from, double[] to, int count, long seed) {
        double[] change = Vectors.sum(to, -1, from);
        double[] radii = grid.sample(this::radius);
        double furthest = Arrays.stream(radii).max().orElseThrow()
                + Arrays.stream(radii).min().orElseThrow();
        double mean = Arrays.stream(change).average().orElseThrow();
        if (mean * mean * change.length < UNIFORM * Vectors.dot(change, change) || furthest < SMALLEST_BOX * width) {
            return Interpolation.linear().between(from, to, count, seed);
        }
        List<double[]> images = new ArrayList<>();
        for (int k = 1; k <= count; k++) {
            double front = (furthest + 2 * MARGIN * width) * k / (count + 1) - MARGIN * width;
            double[] image = new double[from.length];
            Arrays.setAll(
                    image,
                    i -> from[i] + change[i] * (1 + StrictMath.tanh((front - radii[i]) / (Math.sqrt(2) * width))) / 2);
            images.add(image);
        }
        return images;
    }

    private double radius(double[] place) {
        double square = 0;
        for (int axis = 0; axis < grid.rank(); axis++) {
            square += Math.pow(place[axis] - (grid.boundary() == Boundary.PERIODIC ? grid.size(axis) / 2 : 0), 2);
        }
        return Math.sqrt(square);
    }
}
