package dev.saddler.internal.path;

import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.Result;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.search.Results;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** A saddle of index 1 with its two descents. */
public record ElementaryStep(Descent before, Result saddle, Descent after) {
    public static ElementaryStep through(Problem problem, Result saddle, Options options) {
        double[] mode = saddle.spectrum().mode(0);
        // An eigenvector's sign is arbitrary. Fixing it by the largest component fixes the order of the minima.
        double lead = Arrays.stream(mode).reduce(0, (a, b) -> Math.abs(b) > 1.001 * Math.abs(a) ? b : a);
        Vectors.scale(mode, Math.signum(lead));
        Descent before = Descent.toMinimum(problem, saddle, Vectors.scale(mode.clone(), -1), options);
        return new ElementaryStep(before, saddle, Descent.toMinimum(problem, saddle, mode, options));
    }

    ElementaryStep reversed() {
        return new ElementaryStep(after, saddle, before);
    }

    /** The copy under a map of {@link Symmetry#alignment}. */
    ElementaryStep moved(UnaryOperator<double[]> map) {
        return new ElementaryStep(before.moved(map), Results.moved(saddle, map), after.moved(map));
    }
}
