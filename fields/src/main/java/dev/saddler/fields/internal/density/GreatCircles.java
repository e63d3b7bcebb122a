package dev.saddler.fields.internal.density;

import dev.saddler.Interpolation;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;

/**
 * Interpolates along great circles, for a point that consists of vectors of fixed length. The straight line between
 * opposite vectors would pass through zero, so those turn towards a random field.
 *
 * @param dimension the entries of each vector, which lie as the components of a node do
 */
public record GreatCircles(int dimension, Function<SplittableRandom, double[]> noise) implements Interpolation {
    /** The noise's size beside the vectors'. It decides the way of those within this angle of being opposite. */
    private static final double NUDGE = 1e-3;

    @Override
    public List<double[]> between(double[] from, double[] to, int count, long seed) {
        double[] nudge = noise.apply(new SplittableRandom(seed));
        int vectors = from.length / dimension;
        double[][] points = new double[count][from.length];
        for (int i = 0; i < vectors; i++) {
            double[] start = vector(from, i);
            double length = Vectors.norm(start);
            double[] across = vector(to, i);
            double along = Vectors.dot(across, Vectors.normalize(start));
            Vectors.add(across, -along, start);
            double angle = Math.atan2(Vectors.norm(across), along);
            // A part common to all vectors keeps neighbours from turning in opposite ways.
            double[] side = vector(nudge, i);
            Vectors.add(Vectors.normalize(side), vectors > 1 ? 3 : 0, Vectors.normalize(vector(nudge, 0)));
            Vectors.add(across, along < 0 ? NUDGE * length : 0, side);
            Vectors.project(across, List.of(start));
            double scale = Vectors.norm(across) > 0 ? 1 / Vectors.norm(across) : 0;
            for (int k = 0; k < count; k++) {
                double turned = angle * (k + 1) / (count + 1);
                for (int c = 0; c < dimension; c++) {
                    points[k][c * vectors + i] =
                            length * (Math.cos(turned) * start[c] + Math.sin(turned) * scale * across[c]);
                }
            }
        }
        return Arrays.asList(points);
    }

    private double[] vector(double[] point, int number) {
        double[] vector = new double[dimension];
        Arrays.setAll(vector, c -> point[c * (point.length / dimension) + number]);
        return vector;
    }
}
