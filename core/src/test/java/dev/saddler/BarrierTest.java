package dev.saddler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BarrierTest {
    private static final Options OPTIONS = Options.index(1);

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void findsBothStepsOfMuellerBrownAndCountsEveryCall(boolean costly) {
        var calls = new AtomicLong();
        Problem problem = Problem.of((x, gradient) -> {
                    calls.incrementAndGet();
                    return Surfaces.muellerBrown(x, gradient);
                })
                .withCostlyEnergy(costly);
        Chain chain = Chain.barrier(problem, new double[] {-0.5, 1.5}, new double[] {0.6, 0}, OPTIONS);
        assertThat(chain.status()).isEqualTo(Status.CONVERGED);
        // From SciPy.
        assertThat(chain.points().stream().mapToDouble(Result::energy).toArray())
                .containsExactly(
                        new double[] {-146.699517210, -40.664843509, -80.767818130, -72.248940112, -108.166724117},
                        within(1e-7));
        assertThat(chain.points())
                .allMatch(point ->
                        point.evaluations().connect() > 0 == (point.index().orElseThrow() == 1));
        assertThat(chain.profile().distances()).isSorted();
        assertThat(chain.points().stream()
                        .mapToLong(point -> point.evaluations().total())
                        .sum())
                .isEqualTo(calls.get())
                .isLessThan(costly ? 200 : 500);
    }

    @Test
    void endsInOneBasinAreBarrierless() {
        Chain chain = Chain.barrier(
                Problem.of(Surfaces::muellerBrown), new double[] {-0.5, 1.5}, new double[] {-0.7, 1.2}, OPTIONS);
        assertThat(chain.status()).isEqualTo(Status.BARRIERLESS);
        assertThat(chain.gap()).hasValue(0);
        assertThat(chain.points()).hasSize(2).allMatch(point -> point.index().orElseThrow() == 0);
    }

    /** The well (x² − 1)³ ends at x = 1, so the far end is stationary, and the energy only rises on the way to it. */
    @Test
    void aDissociationIsBarrierless() {
        Problem well = Problem.of((x, gradient) -> {
                    double inside = Math.min(0, x[0] * x[0] - 1);
                    gradient[0] = 6 * x[0] * inside * inside;
                    gradient[1] = 2 * x[1];
                    return inside * inside * inside + x[1] * x[1];
                })
                .withLengthScale(1);
        Chain chain = Chain.barrier(
                well,
                new double[] {0, 0},
                new double[] {3, 0},
                OPTIONS.withTolerance(1e-6).withRetries(0));
        assertThat(chain.status()).isEqualTo(Status.BARRIERLESS);
        assertThat(chain.message().orElseThrow()).contains("only rises");
    }

    /** The wells of cos(2πx) lie at the half-integers. A descent that stops early must not skip one. */
    @Test
    void everyWellOnTheWayIsListed() {
        Problem wells = Problem.of((x, gradient) -> {
                    gradient[0] = -2 * Math.PI * Math.sin(2 * Math.PI * x[0]);
                    gradient[1] = 20 * x[1];
                    return Math.cos(2 * Math.PI * x[0]) + 10 * x[1] * x[1];
                })
                .withCostlyEnergy(true);
        Chain chain = Chain.barrier(wells, new double[] {0.5, 0}, new double[] {3.5, 0}, OPTIONS);
        assertThat(chain.points().stream()
                        .mapToDouble(point -> point.point()[0])
                        .toArray())
                .containsExactly(new double[] {0.5, 1, 1.5, 2, 2.5, 3, 3.5}, within(1e-5));
    }
}
