package dev.saddler.fields;

import static dev.saddler.fields.Boundary.DIRICHLET;
import static dev.saddler.fields.Boundary.NEUMANN;
import static dev.saddler.fields.Boundary.PERIODIC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.saddler.Metric;
import dev.saddler.Options;
import dev.saddler.Result;
import dev.saddler.Saddler;
import dev.saddler.Status;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The discrete energy of a density: its derivatives, its metrics and its order. */
class DensityEnergyTest {
    private static final String EVERY_TERM =
            "sqrt(1+grad2(u))+grad2(v)/2+u_x*v_y+u*v_x+0.3*v_y^2+sqrt(x^2+y^2)*u^2*v^2";
    private static final String BENDING = "(u+lap(u))^2/2+lap(v)^2*(1+u^2)+u_x*lap(v)+cos(v)";

    private static Density density(String text, String components, int rank) {
        return Density.parse(text, Map.of(), List.of(components.split(",")), rank);
    }

    private static Grid square(int points, Boundary... boundaries) {
        return Grid.of(PERIODIC, points, points)
                .withBoundaries(boundaries)
                .withSize(2)
                .withOrigin(-1);
    }

    private static double disc(double[] r) {
        return 1 - Vectors.dot(r, r);
    }

    static Stream<DensityField> fields() {
        List<ToDoubleFunction<double[]>> values = List.of(r -> r[0] * r[1], r -> 1 + r[0]);
        Density mixed = density(EVERY_TERM, "u,v", 2);
        Density bending = density(BENDING, "u,v", 2);
        Density chiral = density("grad2(a)+grad2(b)+grad2(c)+c*a_x-a*c_x+b*c_z-c^2", "a,b,c", 3);
        return Stream.of(
                DensityField.of(square(8, PERIODIC), mixed),
                DensityField.of(square(2, PERIODIC, NEUMANN), mixed),
                DensityField.of(
                        square(9, NEUMANN, DIRICHLET),
                        mixed.withBoundaryValues(values).withNonlocal("v", 3)),
                DensityField.of(
                        square(14, DIRICHLET), mixed.withBoundaryValues(values).withDomain(DensityEnergyTest::disc)),
                DensityField.of(
                        square(14, NEUMANN),
                        mixed.withDomain(DensityEnergyTest::disc)
                                .withMass("u", 0.1)
                                .withNonlocal("u", 2)),
                DensityField.of(square(12, PERIODIC, DIRICHLET), mixed.withDomain(r -> 0.3 * r[0] + 0.6 - r[1])),
                DensityField.of(square(7, DIRICHLET, PERIODIC), bending.withBoundaryValues(values)),
                DensityField.of(square(13, DIRICHLET), bending.withDomain(DensityEnergyTest::disc)),
                DensityField.of(square(6, NEUMANN), bending.withMass("v", 0.2)),
                DensityField.of(Grid.of(NEUMANN, 5, 4, 7).withBoundaries(NEUMANN, PERIODIC, NEUMANN), chiral));
    }

    private static double[] randomPoint(DensityField field, long seed) {
        int length = Arrays.stream(field.shape()).reduce(1, (a, b) -> a * b);
        return field.point(Vectors.scale(Vectors.normal(length, new SplittableRandom(seed)), 0.3));
    }

    private static double energy(DensityField field, double[] point) {
        return field.problem().energy().evaluate(point, new double[point.length]);
    }

    private static double[] gradient(DensityField field, double[] point) {
        double[] gradient = new double[point.length];
        field.problem().energy().evaluate(point, gradient);
        return gradient;
    }

    private static double[] product(DensityField field, double[] point, double[] vector) {
        double[] product = new double[point.length];
        field.problem().hessian().orElseThrow().at(point).apply(vector, product);
        return product;
    }

    @ParameterizedTest
    @MethodSource("fields")
    void theDerivativesAreThoseOfTheEnergyAndTheHessianIsSymmetric(DensityField field) {
        double[] u = randomPoint(field, 1);
        double[] v = randomPoint(field, 2);
        double[] w = randomPoint(field, 3);
        double h = 1e-6;
        double slope = (energy(field, Vectors.sum(u, h, v)) - energy(field, Vectors.sum(u, -h, v))) / (2 * h);
        assertThat(Vectors.dot(gradient(field, u), v)).isCloseTo(slope, withinPercentage(1e-4));
        double[] change =
                Vectors.sum(gradient(field, Vectors.sum(u, h, v)), -1, gradient(field, Vectors.sum(u, -h, v)));
        double[] image = product(field, u, v);
        assertThat(Vectors.distance(image, Vectors.scale(change, 0.5 / h))).isLessThan(1e-6 * Vectors.norm(image));
        assertThat(Vectors.dot(w, image)).isCloseTo(Vectors.dot(v, product(field, u, w)), withinPercentage(1e-8));
    }

    @ParameterizedTest
    @MethodSource("fields")
    void theMetricAndThePreconditionerHaveConsistentFactors(DensityField field) {
        double[] step = randomPoint(field, 1);
        double[] force = randomPoint(field, 2);
        for (Metric metric :
                List.of(field.problem().metric(), field.problem().prior().at(step))) {
            double[][] out = new double[4][step.length];
            metric.whitenStep(step, out[0]);
            metric.whitenGradient(force, out[1]);
            metric.unwhitenStep(out[0], out[2]);
            metric.unwhitenGradient(out[1], out[3]);
            assertThat(Vectors.dot(out[0], out[1])).isCloseTo(Vectors.dot(step, force), within(1e-7));
            assertThat(out[2]).containsExactly(step, within(1e-8));
            assertThat(out[3]).containsExactly(force, within(1e-8));
        }
    }

    /** The first two go through the stencil, and the others through the general passes. */
    @Test
    void allSpellingsOfTheSquaredGradientGiveOneEnergy() {
        Grid grid = square(15, DIRICHLET);
        double[] energies = Stream.of(
                        "grad2(u)", "u_x^2+u_y^2", "grad2(u)*(sin(u)^2+cos(u)^2)", "((u_x+u_y)^2+(u_x-u_y)^2)/2")
                .map(text -> DensityField.of(grid, density(text, "u", 2).withDomain(DensityEnergyTest::disc)))
                .mapToDouble(field -> energy(field, randomPoint(field, 1)))
                .toArray();
        assertThat(energies)
                .containsExactly(new double[] {energies[0], energies[0], energies[0], energies[0]}, within(1e-10));
    }

    /** On a grid of spacing h, a checkerboard of ±1 has differences of ±2/h along each axis. */
    @Test
    void aCheckerboardIsNotFree() {
        Grid grid = Grid.of(PERIODIC, 8, 8);
        double[] board = IntStream.range(0, 64)
                .mapToDouble(i -> (i + i / 8) % 2 == 0 ? 1 : -1)
                .toArray();
        assertThat(energy(DensityField.of(grid, density("(u_x+u_y)^2", "u", 2)), board))
                .isCloseTo(512, within(1e-9));
    }

    private static double order(IntToDoubleFunction error, int coarse, int fine) {
        return Math.log(Math.abs(error.applyAsDouble(coarse) / error.applyAsDouble(fine)))
                / Math.log((double) fine / coarse);
    }

    private static Result stationary(DensityField field, ToDoubleFunction<double[]> start, int index) {
        Result result = Saddler.find(field.problem(), field.point(field.grid().sample(start)), Options.index(index));
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        return result;
    }

    /** Scherk's surface u = 2 log(cos ½y / cos ½x) is minimal. Its area over [−1, 1]² is 4.3489838554 by quadrature. */
    @Test
    void aNonlinearGradientTermHasOrderTwoWithDirichletValues() {
        ToDoubleFunction<double[]> scherk = r -> 2 * Math.log(Math.cos(r[1] / 2) / Math.cos(r[0] / 2));
        Density area = density("sqrt(1+grad2(u))", "u", 2).withBoundaryValues(List.of(scherk));
        IntFunction<DensityField> field = n -> DensityField.of(square(n - 1, DIRICHLET), area);
        assertThat(order(n -> stationary(field.apply(n), scherk, 0).energy() - 4.3489838554, 24, 48))
                .isGreaterThan(1.8);
        IntToDoubleFunction rms = n -> Vectors.distance(
                        stationary(field.apply(n), scherk, 0).point(),
                        field.apply(n).grid().sample(scherk))
                / n;
        assertThat(order(rms, 64, 128)).isGreaterThan(1.8);
    }

    /** ∫ u′²/2 − u′ + u²/2 on [0, 1] has u′ = 1 at its free ends, and the least energy −tanh(½). */
    @Test
    void aTermOddInTheDerivativeHasOrderTwoAtFreeFaces() {
        Density density = density("u_x^2/2-u_x+u^2/2", "u", 1);
        IntToDoubleFunction error = n -> stationary(DensityField.of(Grid.of(NEUMANN, n), density), r -> 0, 0)
                        .energy()
                + Math.tanh(0.5);
        assertThat(order(error, 20, 40)).isGreaterThan(1.9);
    }

    /** The trapezoid rule has no error of third order. The harmonic eˣ cos y has ∫ |∇u|²/2 = sinh 2 on [−1, 1]², in any depth. */
    @Test
    void squaresOfDerivativesHaveOrderTwoOnCoarseGrids() {
        Density density =
                density("grad2(u)/2+x^2*y^2", "u", 3).withBoundaryValues(List.of(r -> Math.exp(r[0]) * Math.cos(r[1])));
        IntToDoubleFunction error = n -> {
            Grid grid = Grid.of(DIRICHLET, n - 1, n - 1, 2)
                    .withBoundaries(DIRICHLET, DIRICHLET, NEUMANN)
                    .withSize(2, 2, 1)
                    .withOrigin(-1);
            return stationary(DensityField.of(grid, density), r -> 0, 0).energy() - Math.sinh(2) - 4.0 / 9;
        };
        assertThat(order(error, 8, 16)).isCloseTo(2, within(0.05));
    }

    /** The p states of the oscillator in three dimensions begin at 5, and their radial equation is singular at the origin. */
    @Test
    void aDensityMayBeSingularOnAFace() {
        Density radial = density("u_x^2+(x^2+2/x^2)*u^2", "u", 1).withNorm(1);
        var field = DensityField.of(Grid.of(DIRICHLET, 199).withSize(8), radial);
        assertThat(stationary(field, r -> r[0] * Math.exp(-r[0]), 0).energy()).isCloseTo(5, withinPercentage(0.1));
    }

    /** A hinged beam under a unit load has the least energy −1/240. */
    @Test
    void aFourthOrderDensityHasOrderTwo() {
        Density beam = density("lap(u)^2/2-u", "u", 1);
        IntToDoubleFunction error = n -> stationary(DensityField.of(Grid.of(DIRICHLET, n - 1), beam), r -> 0, 0)
                        .energy()
                + 1.0 / 240;
        assertThat(order(error, 32, 64)).isGreaterThan(1.8);
    }

    /** x² − y² is harmonic, and has ∫ |∇u|²/2 = π on the unit disc. */
    @Test
    void aDiscWithBoundaryValuesHasAtLeastOrderOneAndAHalf() {
        ToDoubleFunction<double[]> harmonic = r -> r[0] * r[0] - r[1] * r[1];
        Density density = density("grad2(u)/2", "u", 2)
                .withDomain(DensityEnergyTest::disc)
                .withBoundaryValues(List.of(harmonic));
        IntToDoubleFunction error = n -> stationary(DensityField.of(square(n - 1, DIRICHLET), density), r -> 0, 0)
                        .energy()
                - Math.PI;
        assertThat(order(error, 24, 96)).isGreaterThan(1.45);
    }

    /** The lowest Dirichlet eigenvalue of the unit ball is π². So many nodes get the incomplete factor. */
    @Test
    void aBallHasItsLowestEigenvalue() {
        Grid grid = Grid.of(DIRICHLET, 29, 29, 29).withSize(2).withOrigin(-1);
        var field =
                DensityField.of(grid, density("grad2(u)", "u", 3).withNorm(1).withDomain(DensityEnergyTest::disc));
        Result ground = stationary(field, DensityEnergyTest::disc, 0);
        assertThat(ground.energy()).isCloseTo(Math.PI * Math.PI, withinPercentage(0.5));
        assertThat(ground.evaluations().total()).isLessThan(300);
    }
}
