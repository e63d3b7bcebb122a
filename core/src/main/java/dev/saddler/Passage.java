package dev.saddler;

import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** A saddle of index 1 with its two descents. */
record Passage(Descent before, Result saddle, Descent after) {
    static Passage through(Problem problem, Result saddle, Options options) {
        double[] mode = saddle.spectrum().mode(0);
        // An eigenvector's sign is an accident, and the order of the minima should not be.
        double lead = Arrays.stream(mode).reduce(0, (a, b) -> Math.abs(b) > 1.001 * Math.abs(a) ? b : a);
        Vectors.scale(mode, Math.signum(lead));
        Descent before = Descent.toMinimum(problem, saddle, Vectors.scale(mode.clone(), -1), options);
        return new Passage(before, saddle, Descent.toMinimum(problem, saddle, mode, options));
    }

    Passage reversed() {
        return new Passage(after, saddle, before);
    }

    /** The copy under a map of {@link Symmetry#alignment}. */
    Passage moved(UnaryOperator<double[]> map) {
        return new Passage(before.moved(map), Results.moved(saddle, map), after.moved(map));
    }
}
