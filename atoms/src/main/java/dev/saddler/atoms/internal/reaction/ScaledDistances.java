package dev.saddler.atoms.internal.reaction;

import dev.saddler.atoms.internal.bonds.BondLengths;
import dev.saddler.atoms.internal.geometry.Vectors3;
import java.util.ArrayList;
import java.util.List;

/**
 * The redundant coordinates of {@link GeodesicInterpolation}: for pairs of atoms at a distance r, with the bond length rₑ,
 *
 * <pre>q = exp(1.7 (1 − r/rₑ)) + 0.01 rₑ/r.</pre>
 */
final class ScaledDistances {
    private static final double DECAY = 1.7;
    private static final double TAIL = 0.01;
    /** In a molecule of more atoms than this, only pairs count that come within RANGE Å in one of the given geometries. */
    private static final int ALL_PAIRS = 48;

    private static final double RANGE = 4.5;

    private final int[] first;
    private final int[] second;
    private final double[] inverseLengths;

    /** The coordinates at some positions, and their derivatives by r divided by r. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    record Values(double[] x, double[] q, double[] slopes) {}

    ScaledDistances(BondLengths lengths, List<double[]> geometries) {
        List<int[]> pairs = new ArrayList<>();
        for (int i = 0; i < lengths.size(); i++) {
            for (int j = 0; j < i; j++) {
                boolean near = lengths.size() <= ALL_PAIRS;
                for (int k = 0; k < geometries.size() && !near; k++) {
                    near = Vectors3.squaredDistance(geometries.get(k), i, j) < RANGE * RANGE;
                }
                if (near) {
                    pairs.add(new int[] {i, j});
                }
            }
        }
        first = pairs.stream().mapToInt(pair -> pair[0]).toArray();
        second = pairs.stream().mapToInt(pair -> pair[1]).toArray();
        inverseLengths = pairs.stream()
                .mapToDouble(pair -> 1 / lengths.between(pair[0], pair[1]))
                .toArray();
    }

    Values at(double[] x) {
        var values = new Values(x, new double[first.length], new double[first.length]);
        for (int p = 0; p < first.length; p++) {
            double r = Math.sqrt(Vectors3.squaredDistance(x, first[p], second[p]));
            double stretch = r * inverseLengths[p];
            double wall = decay(DECAY * (stretch - 1));
            double tail = TAIL / stretch;
            values.q[p] = wall + tail;
            values.slopes[p] = -(DECAY * stretch * wall + tail) / (r * r);
        }
        return values;
    }

    /** exp(−u) for u above −2, as the 16th power of a Padé approximant. Unlike Math.exp, it gives the same bits on every machine. */
    private static double decay(double u) {
        double v = u / 16;
        double power = (1 - v / 4) / (1 + v * (0.75 + v * (0.25 + v / 24)));
        power *= power;
        power *= power;
        power *= power;
        return power * power;
    }

    /** Σ wₚ ∇qₚ, as 3N numbers. */
    double[] gradient(Values values, double[] weights) {
        double[] gradient = new double[values.x.length];
        for (int p = 0; p < first.length; p++) {
            double factor = weights[p] * values.slopes[p];
            for (int c = 0, i = 3 * first[p], j = 3 * second[p]; c < 3; c++) {
                double part = factor * (values.x[i + c] - values.x[j + c]);
                gradient[i + c] += part;
                gradient[j + c] -= part;
            }
        }
        return gradient;
    }
}
