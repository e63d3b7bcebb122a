package dev.saddler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every engine on every problem that it applies to. */
class EnginesTest {
    private static final List<Engine> FAST = List.of(Engine.SECANT, Engine.KRYLOV);
    private static final List<Engine> ALL = List.of(Engine.SECANT, Engine.KRYLOV, Engine.PAPER);

    /** A search, with the energies at which it may end, and the most calls that a fast engine may spend. */
    private record Case(
            String name,
            Problem problem,
            List<Double> start,
            int index,
            List<Double> energies,
            int zeroModes,
            int ceiling,
            List<Engine> engines) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Arguments> table() {
        Problem holes = Problem.of(Surfaces::threeHole);
        Problem wells = Problem.of(Surfaces::wells);
        Problem ring = Problem.of(Surfaces::ring);
        Problem knownRing = ring.withZeroModes(p -> List.of(new double[] {-p[1], p[0], 0}));
        Problem mueller = Problem.of(Surfaces::muellerBrown);
        Problem tiny = Problem.of((p, gradient) -> {
            double well = 1e6 * p[0] * p[0] - 1;
            gradient[0] = 4e6 * p[0] * well;
            gradient[1] = 2e6 * p[1];
            return well * well + 1e6 * p[1] * p[1];
        });
        List<Double> saddles = List.of(-1.646687453475, -1.384586640398);
        List<Double> many = new ArrayList<>(List.of(0.2, 0.3));
        while (many.size() < 40) {
            many.add(many.size() % 2 == 0 ? 0.9 : -1.1);
        }
        Problem softWells = Problem.of(Surfaces.transformed(Surfaces::wells, identity(40), 0.1));
        return Stream.of(
                        new Case("index 0", holes, List.of(0.8, 0.3), 0, List.of(-3.994860601854), 0, 30, FAST),
                        new Case("index 1", holes, List.of(0.5, 0.8), 1, saddles, 0, 30, ALL),
                        new Case("index 2", holes, List.of(0.1, 0.4), 2, List.of(-0.715229886982), 0, 30, ALL),
                        new Case("index 2 of 3", wells, List.of(0.3, 0.2, 0.9), 2, List.of(3.0), 0, 40, ALL),
                        new Case("index 3", wells, List.of(0.3, 0.2, -0.3, 1.2), 3, List.of(6.0), 0, 50, ALL),
                        new Case("index 2 of 40", softWells, many, 2, List.of(0.3), 0, 250, ALL),
                        new Case("steep", mueller, List.of(-0.7, 0.5), 1, List.of(-40.664843509), 0, 40, FAST),
                        new Case("from a minimum", wells, List.of(1.0, 1.0, 1.0), 1, List.of(1.0), 0, 120, FAST),
                        new Case("from a maximum", wells, List.of(0.0, 0.0, 0.0), 0, List.of(0.0), 0, 150, FAST),
                        new Case("on a mirror line", holes, List.of(0.0, 0.0), 1, saddles, 0, 30, ALL),
                        new Case("mirror line to a minimum", holes, List.of(0.0, 1.6), 1, saddles, 0, 120, FAST),
                        new Case("tiny features", tiny, List.of(0.0007, 0.0003), 1, List.of(1.0), 0, 2000, FAST),
                        new Case("known zero mode", knownRing, List.of(0.7, 0.8, 0.2), 1, List.of(0.5), 1, 30, ALL),
                        new Case("unknown zero mode", ring, List.of(0.7, 0.8, 0.2), 1, List.of(0.5), 1, 40, ALL))
                .flatMap(problem -> problem.engines.stream().map(engine -> Arguments.of(problem, engine)));
    }

    private static List<double[]> identity(int size) {
        List<double[]> rows = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            rows.add(new double[size]);
            rows.get(i)[i] = 1;
        }
        return rows;
    }

    @ParameterizedTest(name = "{0}, {1}")
    @MethodSource("table")
    void solves(Case problem, Engine engine) {
        long[] calls = {0};
        Problem counted = problem.problem.withEnergy((x, gradient) -> {
            calls[0]++;
            return problem.problem.energy().evaluate(x, gradient);
        });
        double[] start = problem.start.stream().mapToDouble(Double::doubleValue).toArray();
        Result result =
                Saddler.find(counted, start, Options.index(problem.index).withEngine(engine));
        assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
        assertThat(result.index()).hasValue(problem.index);
        assertThat(result.spectrum().zeroModes()).hasValue(problem.zeroModes);
        assertThat(problem.energies)
                .anySatisfy(energy -> assertThat(result.energy()).isCloseTo(energy, within(1e-9)));
        assertThat(result.evaluations().search() + result.evaluations().verify())
                .isEqualTo(calls[0]);
        if (engine != Engine.PAPER) {
            assertThat(result.evaluations().search()).isLessThanOrEqualTo(problem.ceiling);
        }
    }

    /** The soft mode's prior is as soft as itself, which must not hide the noise in its curvature. */
    @Test
    void aNegativeEigenvalueBelowTheNoiseIsNoSaddle() {
        double[] curvatures = {-2e-4, 1, 20, 40, 60, 80, 100};
        Problem faint = Problem.of((x, gradient) -> {
                    Arrays.setAll(gradient, i -> curvatures[i] * x[i]);
                    return Vectors.dot(x, gradient) / 2;
                })
                .withPrior(x -> Metric.diagonal(Arrays.stream(curvatures)
                        .map(w -> 0.01 + w * (1 + w / 100))
                        .toArray()))
                .withCostlyEnergy(true)
                .withLengthScale(1)
                .withDifferenceStep(2e-3);
        Options once = Options.index(1).withRetries(0);
        assertThat(Saddler.find(faint, new double[7], once).status()).isEqualTo(Status.CONVERGED);
        assertThat(Saddler.find(faint, new double[7], once.withNoise(1e-4)).status())
                .isEqualTo(Status.UNVERIFIED);
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "SECANT"})
    void defaultsReachASaddleFromNearlyEveryStart(Engine engine) {
        int[] reached = {0};
        Surfaces.lattice((start, inRegion) -> {
            Result result =
                    Saddler.find(Surfaces::threeHole, start, Options.index(1).withEngine(engine));
            if (result.converged() || inRegion) {
                assertThat(Surfaces.distanceToThreeHoleSaddle(result.point())).isLessThan(1e-6);
                assertThat(result.converged()).isTrue();
                reached[0]++;
            }
        });
        assertThat(reached[0]).isGreaterThanOrEqualTo(2400);
    }

    @Property(seed = "1", tries = 60)
    void resultsSurviveRotationAndScaling(
            @ForAll long seed,
            @ForAll @IntRange(max = 2) int index,
            @ForAll @DoubleRange(min = 0.05, max = 0.4) double offset,
            @ForAll boolean secant) {
        double[] start = {offset, index == 2 ? 0.3 : 0.8, 1 + offset, -0.85, 1.1};
        Options options = Options.index(index).withEngine(secant ? Engine.SECANT : Engine.KRYLOV);
        Result plain = Saddler.find(Surfaces::wells, start, options);
        assertThat(plain.converged()).isTrue();
        List<double[]> rotation = Surfaces.rotation(start.length, seed);
        for (double factor : new double[] {1e-6, 1, 1e6}) {
            Result changed = Saddler.find(
                    Surfaces.transformed(Surfaces::wells, rotation, factor),
                    Surfaces.applyTransposed(rotation, start),
                    options.withTolerance(1e-6 * factor));
            assertThat(changed.converged()).isTrue();
            assertThat(Vectors.distance(Surfaces.apply(rotation, changed.point()), plain.point()))
                    .isLessThan(1e-5);
            assertThat(changed.energy() / factor).isCloseTo(plain.energy(), within(1e-9));
        }
    }
}
