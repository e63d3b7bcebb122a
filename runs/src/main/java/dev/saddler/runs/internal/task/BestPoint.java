package dev.saddler.runs.internal.task;

import dev.saddler.Progress;
import java.util.Arrays;

/**
 * The iterate from which a search for a saddle would best begin again.
 *
 * @param rank the gradient norm, or infinity while the model does not have the index wanted: a start beside a minimum
 *     has a small gradient too. Of equal ranks the later point is the better
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record BestPoint(double[] point, double rank) {
    public static BestPoint of(Progress progress, double[] point, int index) {
        double[] curvatures = progress.curvatures();
        boolean right = curvatures.length > 0
                && Arrays.stream(curvatures).filter(value -> value < 0).count() == index;
        return new BestPoint(point.clone(), right ? progress.gradientNorm() : Double.POSITIVE_INFINITY);
    }

    public boolean replaces(BestPoint earlier) {
        return rank <= earlier.rank;
    }
}
