package dev.saddler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class IndexCheckTest {
    /** Ascending, with magnitudes spread over two decades. */
    private static double[] spectrum(int dimension, int negative, int zero, long seed) {
        var random = new SplittableRandom(seed);
        double[] values = new double[dimension];
        for (int i = zero; i < dimension; i++) {
            values[i] = Math.pow(100, random.nextDouble()) * (i < zero + negative ? -1 : 1);
        }
        Arrays.sort(values);
        return values;
    }

    @Property(seed = "2", tries = 80)
    void iterativeCheckAgreesWithTheDenseHessian(
            @ForAll long seed,
            @ForAll @IntRange(min = 30, max = 70) int dimension,
            @ForAll @IntRange(max = 4) int negative,
            @ForAll @IntRange(max = 2) int zero,
            @ForAll boolean exactProducts) {
        double[] values = spectrum(dimension, negative, zero, seed);
        Problem quadratic = Surfaces.quadratic(values, seed + 1);
        Problem problem = exactProducts ? quadratic : Problem.of(quadratic.energy());
        Options options = Options.index(1).withSeed(seed);
        Spectrum dense = Saddler.inspect(problem, new double[dimension], options.withVerify(Verify.FULL))
                .spectrum();
        Spectrum iterative =
                Saddler.inspect(problem, new double[dimension], options).spectrum();
        double[] nonzero = Arrays.stream(values).filter(value -> value != 0).toArray();
        assertThat(dense.eigenvalues()).containsExactly(nonzero, within(1e-8));
        assertThat(dense.index()).hasValue(negative);
        assertThat(iterative.index()).hasValue(negative);
        assertThat(iterative.zeroModes()).hasValue(zero);
        assertThat(Arrays.copyOf(iterative.eigenvalues(), negative + 1))
                .containsExactly(Arrays.copyOf(nonzero, negative + 1), within(1e-5));
    }

    @Property(seed = "3", tries = 80)
    void frugalCheckGetsTheSigns(
            @ForAll long seed,
            @ForAll @IntRange(min = 6, max = 70) int dimension,
            @ForAll @IntRange(max = 4) int negative) {
        Energy energy = Surfaces.quadratic(spectrum(dimension, negative, 0, seed), seed + 1)
                .energy();
        Spectrum found = Saddler.inspect(
                        Problem.of(energy).withCostlyEnergy(true),
                        new double[dimension],
                        Options.index(1).withSeed(seed))
                .spectrum();
        assertThat(found.index()).hasValue(negative);
        assertThat(found.eigenvalues()[negative]).isPositive();
    }

    @Test
    void eigenvaluesAreInTheProblemsMetric() {
        Problem problem = Problem.of(Surfaces::wells).withMetric(Metric.diagonal(new double[] {2, 8}));
        Spectrum found =
                Saddler.inspect(problem, new double[] {0, 1}, Options.index(1)).spectrum();
        assertThat(found.eigenvalues()).containsExactly(new double[] {-4.0 / 2, 16.0 / 8}, within(1e-6));
    }

    @Test
    void anInflectionIsNoSaddle() {
        Energy shoulder = (x, gradient) -> {
            gradient[0] = 3 * x[0] * x[0];
            gradient[1] = 2 * x[1];
            return x[0] * x[0] * x[0] + x[1] * x[1];
        };
        Result result = Saddler.find(shoulder, new double[] {-0.5, 0.3}, Options.index(1));
        assertThat(result.status()).isEqualTo(Status.UNVERIFIED);
        assertThat(result.index()).isEmpty();
    }

    @Test
    void regretsVanishAtASaddleAndNowhereElse() {
        Problem holes = Problem.of(Surfaces::threeHole);
        Classification saddle = Saddler.check(holes, Surfaces.THREE_HOLE_SADDLES[0], Options.index(1));
        assertThat(saddle.stationary()).isTrue();
        assertThat(saddle.spectrum().eigenvalues())
                .containsExactly(new double[] {-5.35690631, 6.28113326}, within(1e-7));
        assertThat(saddle.regrets()).containsExactly(new double[3], within(1e-9));
        double[][] others = {{0, 1.537082004449}, {0, 0.519186741892}, {0.5, 0.8}};
        for (double[] other : others) {
            assertThat(Saddler.check(holes, other, Options.index(1)).regrets()[0])
                    .isGreaterThan(1e-3);
        }
    }

    @Test
    void regretOfYMatchesItsClosedForm() {
        // At the minimum of x² + 5y², W = −s² + ρs⁴ along the lowest mode, whose least value is −1/(4ρ).
        Options options =
                Options.index(1).withPaper(PaperOptions.defaults().withRho(2).withPenalty(Penalty.NORM));
        Classification minimum = Saddler.check(Surfaces.quadratic(new double[] {2, 10}, 0), new double[2], options);
        assertThat(minimum.regrets()).containsExactly(new double[] {0.125, 0, 0}, within(1e-9));
    }
}
