package dev.saddler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.published.AuxiliaryFunction;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected counts come from an independent NumPy implementation of Algorithm 1. */
class PaperEngineTest {
    private static Options paper(PaperOptions parameters) {
        return Options.index(1).withEngine(Engine.PAPER).withPaper(parameters).withMaxIterations(200);
    }

    private static PaperOptions rho(double rho) {
        return PaperOptions.defaults().withRho(rho);
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0.8, 0, 4", "0.5, 0.8, 1, 5", "0.5, 0.8, 5, 5", "0.5, 0.8, 100, 7", "1.5, 1.2, 100, 10"})
    void takesTheKnownIterations(double x, double y, double rho, int iterations) {
        Result result = Saddler.find(
                Surfaces::threeHole, new double[] {x, y}, paper(rho(rho)).withTolerance(1e-8));
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.iterations()).isEqualTo(iterations);
        assertThat(Surfaces.distanceToThreeHoleSaddle(result.point())).isLessThan(1e-8);
    }

    @ParameterizedTest
    @CsvSource({"0", "1", "5"})
    void divergesFromAFarStartWithAWeakPenalty(double rho) {
        Result result = Saddler.find(Surfaces::threeHole, new double[] {1.5, 1.2}, paper(rho(rho)));
        assertThat(result.status()).isEqualTo(Status.DIVERGED);
        assertThat(result.message().orElseThrow()).contains("Raise rho");
    }

    @ParameterizedTest
    @CsvSource({"0, 4, 634, 472", "5, 4, 2080, 1002", "100, 4, 2214, 1026", "5, 3, 2100, 1014", "100, 3, 2226, 1026"})
    void hasTheKnownBasins(double rho, int power, int ofAll, int ofRegion) {
        int[] counts = new int[3];
        Surfaces.lattice((start, inRegion) -> {
            boolean reached = Saddler.find(Surfaces::threeHole, start, paper(rho(rho).withPower(power)))
                    .converged();
            counts[0] += reached ? 1 : 0;
            counts[1] += reached && inRegion ? 1 : 0;
            counts[2] += inRegion ? 1 : 0;
        });
        assertThat(counts[2]).isEqualTo(1026);
        assertThat(counts[0]).isCloseTo(ofAll, withinPercentage(3));
        assertThat(counts[1]).isCloseTo(ofRegion, withinPercentage(ofRegion == 1026 ? 0 : 3));
    }

    @ParameterizedTest
    @CsvSource({"0, 2, 4, SUM", "2, 0, 4, NORM", "1, 1, 3, SUM", "0, 2, 3, NORM"})
    void convergesQuadraticallyWhenWIsMinimisedExactly(double alpha, double beta, int power, Penalty penalty) {
        var parameters = rho(5).withWeights(alpha, beta)
                .withPower(power)
                .withPenalty(penalty)
                .withInnerSteps(1000);
        List<Double> errors = new ArrayList<>();
        Saddler.find(
                Surfaces::threeHole,
                new double[] {0.5, 0.95},
                paper(parameters).withTolerance(1e-10).withListener((progress, point) -> {
                    errors.add(Surfaces.distanceToThreeHoleSaddle(point));
                    return true;
                }));
        assertThat(errors).hasSizeGreaterThan(3);
        assertThat(errors.get(errors.size() - 1)).isLessThan(1e-10);
        for (int i = 1; i < errors.size(); i++) {
            // The reference point has twelve digits.
            assertThat(errors.get(i)).isLessThan(4 * errors.get(i - 1) * errors.get(i - 1) + 2e-12);
        }
    }

    @Test
    void oneInnerStepIsGentlestAscent() {
        double[] start = {0.2, 0.9};
        double[] gradient = new double[2];
        Surfaces.wells(start, gradient);
        List<double[]> points = new ArrayList<>();
        Saddler.find(Surfaces::wells, start, paper(rho(7).withInnerSteps(1)).withListener((progress, point) -> {
            points.add(point.clone());
            return points.size() < 2;
        }));
        // The Hessian is diagonal, and its lowest mode is the first axis.
        double[] expected = {start[0] + 0.01 * gradient[0], start[1] - 0.01 * gradient[1]};
        assertThat(Vectors.distance(points.get(1), expected)).isLessThan(1e-10);
    }

    @Test
    void rhoDecays() {
        Result result = Saddler.find(Surfaces::threeHole, new double[] {0.5, 0.8}, paper(rho(100).withRhoDecay(0.5)));
        assertThat(result.converged()).isTrue();
        assertThat(result.history().subList(1, 4)).extracting(Progress::rho).containsExactly(100.0, 50.0, 25.0);
    }

    @Test
    void everyGradientOfWMatchesDifferences() {
        double[] x = {0.3, -0.8, 0.5, 1.1};
        double[] y = {0.1, -0.5, 0.9, 1.0};
        double[][] weights = {{0, 2}, {2, 0}, {1, 1}, {0.4, 0.9}};
        for (Metric metric : List.of(Metric.euclidean(), Metric.diagonal(new double[] {1, 4, 0.5, 9}))) {
            Problem problem = Problem.of(Surfaces::wells).withMetric(metric).withCellVolume(0.3);
            for (int index = 1; index <= 3; index++) {
                List<double[]> modes = new ArrayList<>();
                for (double[] axis : Surfaces.rotation(4, index).subList(0, index)) {
                    double[] mode = new double[4];
                    metric.unwhitenStep(axis, mode);
                    modes.add(mode);
                }
                for (double[] weight : weights) {
                    for (int form = 0; form < 4; form++) {
                        var parameters = rho(3).withWeights(weight[0], weight[1])
                                .withPower(3 + form % 2)
                                .withPenalty(form < 2 ? Penalty.SUM : Penalty.NORM);
                        var w = new AuxiliaryFunction(new Evaluator(problem, Long.MAX_VALUE), parameters, 3, x, modes);
                        assertThat(GradientCheck.of(w, y).relativeError()).isLessThan(1e-7);
                    }
                }
            }
        }
    }
}
