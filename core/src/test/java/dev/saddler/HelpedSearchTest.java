package dev.saddler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HelpedSearchTest {
    private static final double[] START = {0.3, 0.8, 1.1, 0.9, 1.2, 1, 0.9, 1.1};
    private static final double[] SADDLE = {0, 1, 1, 1, 1, 1, 1, 1};
    private static final Options OPTIONS = Options.index(1).withTolerance(1e-3);

    private final List<String> warnings = new ArrayList<>();
    private int costlyCalls;
    private int helperCalls;

    private Problem helpedBy(Energy cheap) {
        Energy counted = (x, gradient) -> {
            helperCalls++;
            return cheap.evaluate(x, gradient);
        };
        return Problem.of((x, gradient) -> {
                    costlyCalls++;
                    return Surfaces.wells(x, gradient);
                })
                .withCostlyEnergy(true)
                .withLengthScale(1)
                .withDifferenceStep(1e-3)
                .withHelper(Helper.of(counted).withListener(warnings::add));
    }

    private static double nearlyWells(double[] x, double[] gradient) {
        double energy = Surfaces.wells(x, gradient);
        for (int i = 0; i < x.length; i++) {
            energy += 0.2 * Math.sin(x[i]);
            gradient[i] += 0.2 * Math.cos(x[i]);
        }
        return energy;
    }

    private void assertCounted(Evaluations calls) {
        assertThat(calls.total()).isEqualTo(costlyCalls);
        assertThat(calls.helper()).isEqualTo(helperCalls).isPositive();
    }

    @Test
    void aGoodHelperGivesTheCostlySaddleInFewCalls() {
        Result result = Saddler.find(helpedBy(HelpedSearchTest::nearlyWells), START, OPTIONS);
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.point()).containsExactly(SADDLE, within(1e-3));
        assertThat(result.evaluations().search()).isLessThanOrEqualTo(5);
        assertThat(result.evaluations().verify()).isLessThanOrEqualTo(5);
        assertCounted(result.evaluations());
        assertThat(warnings).isEmpty();
    }

    @Test
    void aFailingHelperIsDroppedWithItsMessage() {
        Result result = Saddler.find(
                helpedBy((x, gradient) -> {
                    throw new CalculatorException("No licence.");
                }),
                START,
                OPTIONS);
        assertThat(result.point()).containsExactly(SADDLE, within(1e-3));
        assertCounted(result.evaluations());
        assertThat(warnings).singleElement().asString().contains("helper failed", "No licence.");
    }

    @Test
    void theBudgetHolds() {
        Result result = Saddler.find(helpedBy(HelpedSearchTest::nearlyWells), START, OPTIONS.withMaxEvaluations(1));
        assertThat(result.status()).isEqualTo(Status.BUDGET);
        assertThat(costlyCalls).isEqualTo(1);
    }

    @Test
    void aHelperSuppliesNoSign() {
        for (int index = 0; index < 4; index++) {
            int zeros = index;
            double[] point =
                    IntStream.range(0, 8).mapToDouble(i -> i < zeros ? 0 : 1).toArray();
            double[] claimed = {3, 9, 1, 20, -4, 7, 2, 50};
            Problem problem = helpedBy(Surfaces.quadratic(claimed, 5).energy());
            assertThat(Saddler.inspect(problem, point, OPTIONS).spectrum().index())
                    .hasValue(index);
        }
    }

    @Test
    void aBarrierOnTheHelperIsRefinedPointByPoint() {
        double[] from = SADDLE.clone();
        double[] to = SADDLE.clone();
        from[0] = -0.9;
        to[0] = 0.9;
        Chain chain = Chain.barrier(helpedBy(HelpedSearchTest::nearlyWells), from, to, OPTIONS);
        assertThat(chain.connectedByHelper()).isTrue();
        assertThat(chain.points().stream().mapToDouble(Result::energy).toArray())
                .containsExactly(new double[] {0, 1, 0}, within(1e-6));
        assertThat(chain.profile().energies()[chain.profile().marks()[1]]).isCloseTo(1, within(1e-6));
        assertCounted(chain.points().stream()
                .map(Result::evaluations)
                .reduce(Evaluations::plus)
                .orElseThrow());
    }

    @Test
    void endsThatAreMinimaAlreadyCostOneCallEachAndTheirCheck() {
        double[] from = SADDLE.clone();
        double[] to = SADDLE.clone();
        from[0] = -1;
        to[0] = 1;
        List<Result> points = Chain.barrier(helpedBy(HelpedSearchTest::nearlyWells), from, to, OPTIONS)
                .points();
        assertThat(List.of(points.get(0), points.get(2))).allSatisfy(end -> {
            assertThat(end.status()).isEqualTo(Status.CONVERGED);
            assertThat(end.evaluations().search()).isEqualTo(1);
        });
        assertThat(costlyCalls).isLessThanOrEqualTo(20);
    }

    /** The helper's only saddle lies high on the walls of the wells. It may waste two guesses, the start and two steps. */
    @Test
    void aHelperOfAnotherShapeCostsFewCallsAndChangesNoResult() {
        Result alone = Saddler.find(
                Problem.of(Surfaces::wells)
                        .withCostlyEnergy(true)
                        .withLengthScale(1)
                        .withDifferenceStep(1e-3),
                START,
                OPTIONS);
        Problem misled = helpedBy((x, gradient) -> {
            double energy = 0;
            for (int i = 0; i < x.length; i++) {
                gradient[i] = (i == 0 ? -1e3 : 1e3) * (x[i] - 2);
                energy += gradient[i] * (x[i] - 2) / 2;
            }
            return energy;
        });
        Result result = Saddler.find(misled, START, OPTIONS);
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.point()).containsExactly(SADDLE, within(1e-3));
        assertThat(result.evaluations().total())
                .isLessThanOrEqualTo(alone.evaluations().total() + 5);
        assertCounted(result.evaluations());
        assertThat(warnings).singleElement().asString().contains("goes on without it");
    }
}
