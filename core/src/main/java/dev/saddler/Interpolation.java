package dev.saddler;

import dev.saddler.internal.algebra.Vectors;
import java.util.List;
import java.util.stream.IntStream;

/** A first guess of the way between two points, made without a call of the energy. */
@FunctionalInterface
public interface Interpolation {
    /**
     * Returns {@code count} new points in order from {@code from} to {@code to}, without those two. The ends are aligned.
     * Whatever is random, such as the side on which two atoms pass each other, comes from {@code seed}.
     */
    List<double[]> between(double[] from, double[] to, int count, long seed);

    /** Evenly spaced points of the straight line. */
    static Interpolation linear() {
        return (from, to, count, seed) -> {
            double[] whole = Vectors.sum(to, -1, from);
            return IntStream.rangeClosed(1, count)
                    .mapToObj(i -> Vectors.sum(from, i / (count + 1.0), whole))
                    .toList();
        };
    }
}
