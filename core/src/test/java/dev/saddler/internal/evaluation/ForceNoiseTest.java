package dev.saddler.internal.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ForceNoiseTest {
    private final SplittableRandom random = new SplittableRandom(1);
    private final List<double[]> modes = Vectors.orthonormalize(
            Stream.generate(() -> Vectors.random(20, random)).limit(6).toList());
    private final ForceNoise noise = new ForceNoise(OptionalDouble.empty());

    /** Shows it a large true gradient, a constant net force and noise, and returns what is left. */
    private double[] observe(double deviation) {
        double[] gradient = Vectors.normal(20, random);
        Vectors.project(gradient, modes);
        Vectors.add(gradient, 0.3, modes.get(0));
        Vectors.add(gradient, deviation, Vectors.normal(20, random));
        noise.observe(gradient, modes);
        return gradient;
    }

    @Test
    void theNetForceShowsTheNoiseAndIsRemoved() {
        for (int call = 0; call < 40; call++) {
            assertThat(Vectors.norm(Vectors.dots(observe(1e-3), modes))).isLessThan(1e-12);
        }
        assertThat(noise.deviation()).isCloseTo(1e-3, within(2e-4));
    }

    @Test
    void oneBadAnswerIsNamedAndIsNoNoise() {
        for (int call = 0; call < 10; call++) {
            observe(call == 3 ? 0.05 : 0);
            assertThat(noise.ofLastAnswer() > 0.01).isEqualTo(call == 3);
            assertThat(noise.deviation()).isLessThan(1e-12);
        }
    }

    @Test
    void roundingHasTheDeviationOfAUniformError() {
        noise.observe(random.doubles(20).map(g -> Math.rint(1000 * g) / 1000).toArray(), List.of());
        assertThat(noise.deviation()).isCloseTo(1e-3 / Math.sqrt(12), within(1e-15));
    }

    @Test
    void aFewRoundNumbersAreNoRounding() {
        noise.observe(Arrays.copyOf(new double[] {0.5, -2}, 20), List.of());
        assertThat(noise.deviation()).isZero();
    }

    @Test
    void aGivenValueStands() {
        var given = new ForceNoise(OptionalDouble.of(1e-5));
        given.observe(random.doubles(20).map(g -> Math.rint(10 * g) / 10).toArray(), List.of());
        assertThat(given.deviation()).isEqualTo(1e-5);
    }
}
