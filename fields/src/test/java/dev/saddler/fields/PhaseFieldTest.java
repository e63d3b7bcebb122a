package dev.saddler.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.Classification;
import dev.saddler.GradientCheck;
import dev.saddler.LinearMap;
import dev.saddler.Metric;
import dev.saddler.Options;
import dev.saddler.PaperOptions;
import dev.saddler.Problem;
import dev.saddler.Saddler;
import dev.saddler.Verify;
import dev.saddler.formula.Formula;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.TangentSpace;
import dev.saddler.internal.parallel.ParallelLoops;
import dev.saddler.internal.published.AuxiliaryFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PhaseFieldTest {
    static Stream<Arguments> grids() {
        List<Arguments> all = new ArrayList<>();
        for (Boundary boundary : Boundary.values()) {
            for (Scheme scheme : Scheme.values()) {
                for (Grid grid : List.of(
                        Grid.of(boundary, 37).withSize(1.5),
                        Grid.of(boundary, 6, 9).withSize(1, 2),
                        Grid.of(boundary, 4, 2, 5).withSize(1, 0.7, 1.2))) {
                    all.add(Arguments.of(grid, boundary, scheme));
                }
            }
        }
        return all.stream();
    }

    /** The eigenvalues of −Δ, from the textbook. */
    private static double[] laplacian(Grid grid, Scheme scheme) {
        double[] sums = {0};
        for (int axis = 0; axis < grid.rank(); axis++) {
            int n = grid.points(axis);
            double length = grid.size(axis);
            double h = length / (grid.boundary() == Boundary.DIRICHLET ? n + 1 : n);
            double[] own = IntStream.range(0, n)
                    .mapToDouble(j -> Math.PI
                            / length
                            * switch (grid.boundary()) {
                                case PERIODIC -> 2 * Math.min(j, n - j);
                                case NEUMANN -> j;
                                case DIRICHLET -> j + 1;
                            })
                    .map(k -> scheme == Scheme.SPECTRAL ? k * k : (2 - 2 * Math.cos(k * h)) / (h * h))
                    .toArray();
            sums = Arrays.stream(sums)
                    .flatMap(sum -> Arrays.stream(own).map(value -> sum + value))
                    .toArray();
        }
        return sums;
    }

    private static void assertSpectrum(PhaseField field, double phi, DoubleStream expected) {
        double[] values = expected.sorted().toArray();
        double[] uniform = field.grid().sample(position -> phi);
        for (Verify verify : List.of(Verify.FULL, Verify.LOWEST)) {
            Classification found =
                    Saddler.inspect(field.problem(), uniform, Options.index(1).withVerify(verify));
            double[] got = found.spectrum().eigenvalues();
            assertThat(found.stationary()).isTrue();
            assertThat(found.spectrum().zeroModes()).hasValue(0);
            assertThat(found.spectrum().index()).hasValue((int)
                    Arrays.stream(values).filter(value -> value < 0).count());
            assertThat(got.length).isGreaterThanOrEqualTo(verify == Verify.FULL ? values.length : 1);
            for (int i = 0; i < got.length; i++) {
                assertThat(got[i]).isCloseTo(values[i], within(1e-7 * (1 + Math.abs(values[i]))));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("grids")
    void uniformStatesHaveTheirClosedSpectra(Grid grid, Boundary boundary, Scheme scheme) {
        double[] k2 = laplacian(grid, scheme);
        assertSpectrum(
                PhaseField.of(grid, GinzburgLandau.allenCahn(0.15), scheme),
                0,
                Arrays.stream(k2).map(k -> 0.0225 * k - 1));
        assertSpectrum(
                PhaseField.of(grid, SwiftHohenberg.of(0.2), scheme),
                0,
                Arrays.stream(k2).map(k -> Math.pow(1 - 0.04 * k, 2) - 0.3));
        if (boundary != Boundary.DIRICHLET) {
            assertSpectrum(
                    PhaseField.of(grid, GinzburgLandau.cahnHilliard(0.1, 0.4), scheme),
                    0.4,
                    Arrays.stream(k2).filter(k -> k > 0).map(k -> k * (0.01 * k + 3 * 0.16 - 1)));
        }
    }

    @ParameterizedTest
    @MethodSource("grids")
    void derivativesAndMetricsAgreeWithTheEnergy(Grid grid, Boundary boundary, Scheme scheme) {
        var random = new SplittableRandom(3);
        Problem problem =
                PhaseField.of(grid, GinzburgLandau.allenCahn(0.3), scheme).problem();
        double[] phi = Vectors.normal(grid.points(), random);
        double[] v = Vectors.normal(grid.points(), random);
        assertThat(GradientCheck.of(problem.energy(), phi).passed()).isTrue();
        double[] ahead = new double[phi.length];
        double[] behind = new double[phi.length];
        double[] product = new double[phi.length];
        problem.energy().evaluate(Vectors.sum(phi, 1e-5, v), ahead);
        problem.energy().evaluate(Vectors.sum(phi, -1e-5, v), behind);
        problem.hessian().orElseThrow().at(phi).apply(v, product);
        assertThat(product).containsExactly(Vectors.scale(Vectors.sum(ahead, -1, behind), 0.5e5), within(1e-7));
        // Whitening keeps the work g·s, which holds only if the transform is orthogonal.
        Metric prior = problem.prior().at(phi);
        prior.whitenGradient(phi, ahead);
        prior.whitenStep(v, behind);
        assertThat(Vectors.dot(ahead, behind)).isCloseTo(Vectors.dot(phi, v), within(1e-11));
        prior.unwhitenStep(behind, product);
        assertThat(product).containsExactly(v, within(1e-12));
    }

    @Test
    void theAuxiliaryFunctionHasTheRightGradientInTheConservedMetric() {
        PhaseField field = PhaseField.of(Grid.of(Boundary.PERIODIC, 30), GinzburgLandau.cahnHilliard(0.1, 0));
        var random = new SplittableRandom(1);
        double[] x = field.noise(0.5, random);
        double[] mode =
                Saddler.inspect(field.problem(), x, Options.index(1)).spectrum().mode(0);
        var w = new AuxiliaryFunction(
                new Evaluator(field.problem(), 100),
                PaperOptions.defaults().withWeights(0.5, 1.5),
                3,
                x,
                List.of(mode));
        double[] y = Vectors.sum(x, 1, field.noise(0.3, random));
        double[] v = field.noise(1, random);
        double[] gradient = new double[x.length];
        double slope =
                (w.evaluate(Vectors.sum(y, 1e-5, v), gradient) - w.evaluate(Vectors.sum(y, -1e-5, v), gradient)) / 2e-5;
        w.evaluate(y, gradient);
        assertThat(Vectors.dot(gradient, v)).isCloseTo(slope, within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({"0.3, 0", "1e-5*cos(2*pi*x), 0", "cos(2*pi*y), 1", "cos(2*pi*(x+2*y)), 1", "cos(2*pi*x)+sin(4*pi*y), 2"
    })
    void onlyIndependentShiftsAreZeroModes(String phi, int count) {
        Grid grid = Grid.of(Boundary.PERIODIC, 15, 20);
        Problem problem = PhaseField.of(grid, GinzburgLandau.allenCahn(0.1)).problem();
        assertThat(problem.zeroModes().at(grid.sample(Formula.parse(phi, Map.of(), grid.axes())::value)))
                .hasSize(count);
    }

    @Test
    void aRemnantOfAWaveHidesNoModeOfTheUniformState() {
        Grid grid = Grid.of(Boundary.PERIODIC, 100);
        Classification found = Saddler.inspect(
                PhaseField.of(grid, GinzburgLandau.allenCahn(0.1)).problem(),
                grid.sample(r -> 1e-6 * Math.cos(2 * Math.PI * r[0])),
                Options.index(1));
        assertThat(found.energy()).isCloseTo(0.25, within(1e-12));
        assertThat(found.spectrum().index()).hasValue(3);
    }

    @Test
    void noiseIsSmoothAndKeepsTheMass() {
        double[] noise = PhaseField.of(Grid.of(Boundary.NEUMANN, 2000), GinzburgLandau.cahnHilliard(0.05, 0.2))
                .noise(0.3, new SplittableRandom(0));
        assertThat(Arrays.stream(noise).map(value -> value * value).average().orElseThrow())
                .isCloseTo(0.09, within(1e-12));
        assertThat(Arrays.stream(noise).sum()).isCloseTo(0, within(1e-10));
        assertThat(IntStream.range(1, noise.length).mapToDouble(i -> Math.abs(noise[i] - noise[i - 1])))
                .allMatch(jump -> jump < 0.02);
    }

    @ParameterizedTest
    @CsvSource({
        "PERIODIC, cos(2*pi*x+1)*sin(2*pi*y)",
        "NEUMANN, cos(pi*x)*cos(2*pi*y)",
        "DIRICHLET, sin(pi*x)*sin(2*pi*y)"
    })
    void interpolationFollowsEachBoundary(Boundary boundary, String text) {
        Formula smooth = Formula.parse(text);
        Grid from = Grid.of(boundary, 60, 90);
        Grid to = Grid.of(boundary, 101, 35);
        double[] errors = Vectors.sum(
                to.interpolate(GridArray.of(from.sample(smooth::value), 60, 90)), -1, to.sample(smooth::value));
        // Only crests between the old points, which are cut to the old range, are further off than a cubic.
        assertThat(Vectors.norm(errors) / Math.sqrt(errors.length)).isLessThan(3e-5);
    }

    @Test
    void productsAllocateNoArrayOfTheGridsSize() {
        Grid grid = Grid.of(Boundary.PERIODIC, 256, 256);
        Problem problem =
                PhaseField.of(grid, GinzburgLandau.cahnHilliard(0.04, 0.6)).problem();
        double[] phi = grid.sample(r -> Math.cos(2 * Math.PI * r[0]));
        LinearMap hessian = TangentSpace.ofPrior(problem, phi)
                .whiten(problem.hessian().orElseThrow().at(phi));
        double[] product = new double[phi.length];
        var threads = (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
        ParallelLoops.limit(1, () -> {
            hessian.apply(phi, product);
            long before = threads.getCurrentThreadAllocatedBytes();
            hessian.apply(phi, product);
            assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(Double.BYTES * phi.length / 100);
        });
    }
}
