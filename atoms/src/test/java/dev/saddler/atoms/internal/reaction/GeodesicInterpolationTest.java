package dev.saddler.atoms.internal.reaction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.atoms.internal.bonds.BondLengths;
import dev.saddler.internal.algebra.Vectors;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GeodesicInterpolationTest {
    private static final BondLengths HCN = new BondLengths(new int[] {1, 6, 7});

    @Test
    void coordinatesFollowTheirFormula() {
        for (double r : new double[] {0.5, 1.07, 2, 5}) {
            double[] x = {0, 0, 0, r, 0, 0};
            double[] q = new ScaledDistances(new BondLengths(new int[] {1, 6}), List.of(x))
                    .at(x)
                    .q();
            assertThat(q[0]).isCloseTo(Math.exp(1.7 * (1 - r / 1.07)) + 0.01 * 1.07 / r, within(1e-5));
        }
    }

    @Test
    void theGradientOfTheTensionIsThatOfItsDifferences() {
        var random = new SplittableRandom(2);
        List<double[]> path =
                Stream.generate(() -> Vectors.normal(9, random)).limit(4).toList();
        var distances = new ScaledDistances(HCN, path);
        double[] gradient = new double[18];
        GeodesicInterpolation.tension(distances, path, gradient);
        for (int i = 0; i < gradient.length; i++) {
            double[] sums = new double[2];
            for (int side = 0; side < 2; side++) {
                List<double[]> moved = path.stream().map(double[]::clone).toList();
                moved.get(1 + i / 9)[i % 9] += side == 0 ? 1e-6 : -1e-6;
                sums[side] = GeodesicInterpolation.tension(distances, moved, new double[18]);
            }
            assertThat(gradient[i]).isCloseTo((sums[0] - sums[1]) / 2e-6, within(1e-4));
        }
    }

    /** On the straight line from HCN to HNC the hydrogen passes through both other atoms. */
    @Test
    void theHydrogenOfHcnGoesAroundTheOtherAtoms() {
        double[] from = {-1.06, 0, 0, 0, 0, 0, 1.14, 0, 0};
        double[] to = {2.16, 0, 0, 0, 0, 0, 1.16, 0, 0};
        List<double[]> images = new GeodesicInterpolation(HCN).between(from, to, 15, 0);
        for (double[] x : images) {
            assertThat(Math.min(HCN.stretch(x, 0, 1), HCN.stretch(x, 0, 2))).isBetween(0.85, 1.5);
            assertThat(HCN.stretch(x, 1, 2)).isBetween(0.72, 0.9);
        }
        assertThat(images.stream()
                        .map(x -> HCN.stretch(x, 0, 1) - HCN.stretch(x, 0, 2))
                        .toList())
                .isSorted();
    }
}
