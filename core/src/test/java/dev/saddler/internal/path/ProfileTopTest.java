package dev.saddler.internal.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.Problem;
import dev.saddler.internal.evaluation.Evaluator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProfileTopTest {
    /** The profile t²(16 − t)² exp(t/4) has its top at t = √128, far from the middle image. */
    @Test
    void comesNearTheTopOfASkewedProfileInThreeCalls() {
        var evaluator = new Evaluator(
                Problem.of((x, gradient) -> {
                    double energy = Math.pow(x[0] * (16 - x[0]), 2) * Math.exp(x[0] / 4);
                    gradient[0] = energy * (2 / x[0] - 2 / (16 - x[0]) + 0.25);
                    return energy;
                }),
                3);
        List<double[]> images =
                IntStream.rangeClosed(0, 16).mapToObj(t -> new double[] {t}).toList();
        StringMethod.Peak top = new ProfileTop(images, 0, 0).find(evaluator, 3).orElseThrow();
        assertThat(top.x()).containsExactly(new double[] {Math.sqrt(128)}, within(1.5));
        assertThat(top.tangent()).containsExactly(1);
    }
}
