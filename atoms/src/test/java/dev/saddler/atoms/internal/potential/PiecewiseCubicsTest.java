package dev.saddler.atoms.internal.potential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PiecewiseCubicsTest {
    /** Five-point differences are exact for a cubic, so the pieces that use only those reproduce it. */
    @Property(seed = "1", tries = 50)
    void reproducesACubicAwayFromTheEnds(@ForAll long seed, @ForAll @IntRange(min = 2, max = 6) int piece) {
        var random = new SplittableRandom(seed);
        double[] c = Vectors.normal(4, random);
        double[] values = new double[10];
        Arrays.setAll(values, m -> c[0] + c[1] * m + c[2] * m * m + c[3] * m * m * m);
        double[] pieces = PiecewiseCubics.through(values);
        double t = random.nextDouble();
        double x = piece + t;
        assertThat(PiecewiseCubics.value(pieces, 4 * piece, t))
                .isCloseTo(c[0] + c[1] * x + c[2] * x * x + c[3] * x * x * x, within(1e-10));
        assertThat(PiecewiseCubics.slope(pieces, 4 * piece, t))
                .isCloseTo(c[1] + 2 * c[2] * x + 3 * c[3] * x * x, within(1e-10));
        assertThat(PiecewiseCubics.curvature(pieces, 4 * piece, t)).isCloseTo(2 * c[2] + 6 * c[3] * x, within(1e-10));
    }

    @Property(seed = "2", tries = 50)
    void interpolatesAnyValuesWithAContinuousSlope(@ForAll long seed, @ForAll @IntRange(min = 5, max = 12) int count) {
        double[] values = Vectors.normal(count, new SplittableRandom(seed));
        double[] pieces = PiecewiseCubics.through(values);
        for (int m = 0; m < count - 1; m++) {
            assertThat(PiecewiseCubics.value(pieces, 4 * m, 0)).isEqualTo(values[m]);
            assertThat(PiecewiseCubics.value(pieces, 4 * m, 1)).isCloseTo(values[m + 1], within(1e-12));
            double before = m == 0 ? values[1] - values[0] : PiecewiseCubics.slope(pieces, 4 * m - 4, 1);
            assertThat(PiecewiseCubics.slope(pieces, 4 * m, 0)).isCloseTo(before, within(1e-12));
        }
    }
}
