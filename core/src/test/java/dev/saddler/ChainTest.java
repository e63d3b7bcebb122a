package dev.saddler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChainTest {
    private static final Options OPTIONS = Options.index(1);
    /** Müller and Brown's points in their order along the path, computed with SciPy. */
    private static final double[][] MUELLER_BROWN = {
        {-0.558223635, 1.441725842},
        {-0.822001559, 0.624312803},
        {-0.050010823, 0.466694105},
        {0.212486582, 0.292988325},
        {0.623499405, 0.028037759}
    };

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void joinsMuellerBrownAndCountsEveryCall(boolean costly) {
        var calls = new AtomicLong();
        Problem problem = Problem.of((x, gradient) -> {
                    calls.incrementAndGet();
                    return Surfaces.muellerBrown(x, gradient);
                })
                .withCostlyEnergy(costly);
        Chain chain = Chain.between(problem, new double[] {-0.5, 1.5}, new double[] {0.6, 0}, OPTIONS);
        assertThat(chain.status()).isEqualTo(Status.CONVERGED);
        assertThat(chain.points()).hasSize(5);
        for (int i = 0; i < 5; i++) {
            assertThat(chain.points().get(i).point()).containsExactly(MUELLER_BROWN[i], within(1e-6));
            assertThat(chain.points().get(i).index()).hasValue(i % 2);
            assertThat(chain.profile().energies()[chain.profile().marks()[i]])
                    .isCloseTo(chain.points().get(i).energy(), within(1e-9));
        }
        assertThat(chain.profile().distances()).isSorted();
        assertThat(chain.points().stream()
                        .mapToLong(point -> point.evaluations().total())
                        .sum())
                .isEqualTo(calls.get())
                .isLessThan(costly ? 400 : 700);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 16})
    void followsTheFlowOfItsMetric(double mass) {
        Problem problem = Problem.of(Surfaces::muellerBrown).withMetric(Metric.diagonal(new double[] {1, mass}));
        Chain chain = Chain.descend(problem, MUELLER_BROWN[1], OPTIONS);
        List<double[]> exact = new ArrayList<>(flow(mass, 1));
        exact.addAll(flow(mass, -1));
        assertThat(chain.profile().points())
                .hasSizeGreaterThan(20)
                .allSatisfy(point -> assertThat(exact.stream()
                                .mapToDouble(other -> Vectors.distance(point, other))
                                .min()
                                .orElseThrow())
                        .isLessThan(0.01));
    }

    /** The gradient flow from beside the saddle, by very short explicit steps. */
    private static List<double[]> flow(double mass, int side) {
        List<double[]> points = new ArrayList<>();
        double[] x = {MUELLER_BROWN[1][0] + side * 1e-4, MUELLER_BROWN[1][1]};
        for (int step = 0; step < 40_000; step++) {
            double[] gradient = new double[2];
            Surfaces.muellerBrown(x, gradient);
            x = new double[] {x[0] - 1e-5 * gradient[0], x[1] - 1e-5 * gradient[1] / mass};
            points.add(x);
        }
        return points;
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1, 1e3})
    void descendsToTheNeighbouringMinimaAtAnyScale(double scale) {
        // A tilted washboard, on which a step that is too long lands in a lower well.
        Energy washboard = (x, gradient) -> {
            gradient[0] = (0.5 - Math.sin(x[0] / scale)) / scale;
            return Math.cos(x[0] / scale) + 0.5 * x[0] / scale;
        };
        Chain chain = Chain.descend(
                Problem.of(washboard), new double[] {Math.PI / 6 * scale}, OPTIONS.withTolerance(1e-8 / scale));
        assertThat(chain.points().stream()
                        .mapToDouble(point -> point.point()[0] / scale)
                        .toArray())
                .containsExactly(new double[] {-7 * Math.PI / 6, Math.PI / 6, 5 * Math.PI / 6}, within(1e-6));
    }

    @Test
    void leavesALineOfSymmetryThatCrossesASummit() {
        Chain chain =
                Chain.between(Problem.of(Surfaces::wells), new double[] {1, 1, 1}, new double[] {-1, -1, -1}, OPTIONS);
        assertThat(chain.status()).isEqualTo(Status.CONVERGED);
        assertThat(chain.points()).hasSize(7);
        assertThat(chain.points().get(6).point()).containsExactly(new double[] {-1, -1, -1}, within(1e-6));
    }

    @Test
    void saysWhereTheGapIs() {
        // Two double wells, with no energy defined between them.
        Energy split = (x, gradient) -> {
            double u = Math.abs(x[0]) - 3;
            gradient[0] = 4 * u * (u * u - 1) * Math.signum(x[0]);
            return u < -1.5 ? Double.NaN : (u * u - 1) * (u * u - 1);
        };
        Chain chain = Chain.between(Problem.of(split), new double[] {-4}, new double[] {4}, OPTIONS);
        assertThat(chain.status()).isEqualTo(Status.DIVERGED);
        assertThat(chain.points().stream()
                        .mapToDouble(point -> point.point()[0])
                        .toArray())
                .containsExactly(new double[] {-4, -3, -2, 2, 3, 4}, within(1e-6));
        assertThat(chain.gap()).hasValue(2);
        assertThat(chain.message().orElseThrow()).contains("gap", "4.00 apart");
    }

    @Test
    void saysThatADescentHasNoFloor() {
        Energy cubic = (x, gradient) -> {
            gradient[0] = 3 * x[0] * x[0] - 3;
            return x[0] * x[0] * x[0] - 3 * x[0];
        };
        Chain chain = Chain.descend(Problem.of(cubic), new double[] {-0.9}, OPTIONS);
        assertThat(chain.status()).isEqualTo(Status.DIVERGED);
        assertThat(chain.points().stream().map(Result::converged)).containsExactly(false, true, true);
    }

    @Test
    void refusesEndsOfOneBasinAndSearchesWithoutACheck() {
        Problem wells = Problem.of(Surfaces::wells);
        assertThatThrownBy(() -> Chain.between(wells, new double[] {0.9}, new double[] {1.2}, OPTIONS))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("same minimum");
        assertThatThrownBy(() -> Chain.descend(wells, new double[] {0.1}, OPTIONS.withVerify(Verify.NONE)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("verify");
    }

    @Test
    void ratesMatchTheClosedFormOfADoubleWell() {
        // (x² − 1)² + 2 (y² − 1)² has the curvatures 8 and 16 at (1, 1), and −4 and 16 at (0, 1).
        Problem wells = Problem.of(Surfaces::wells);
        Rate rate = Rate.between(
                wells, Harmonics.at(wells, new double[] {1, 1}), Harmonics.at(wells, new double[] {0, 1}), 0.2);
        assertThat(rate.value())
                .isCloseTo(Math.sqrt(4 * 8) / (2 * Math.PI) * Math.exp(-1 / 0.2), withinPercentage(1e-5));
    }

    @Test
    void aFlatDirectionLeavesTheBarrierAndNoRate() {
        Problem ring = Problem.of(Surfaces::ring);
        Rate rate = Rate.between(
                ring, Harmonics.at(ring, new double[] {1, 0, 1}), Harmonics.at(ring, new double[] {1, 0, 0}), 0.2);
        assertThat(rate.barrier()).isEqualTo(0.5);
        assertThat(rate.value()).isNaN();
        assertThat(rate.message().orElseThrow()).contains("zero modes");
    }
}
