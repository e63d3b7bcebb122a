package dev.saddler.internal.engine;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.saddler.Problem;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class StallDetectorTest {
    /** Feeds the detector 100 steps, given by their number. */
    private static void run(IntFunction<Double> place, IntFunction<Double> slope, IntFunction<Double> curvature) {
        var detector = new StallDetector(new Evaluator(Problem.of((x, gradient) -> 0), 0), 1);
        for (int i = 1; i <= 100; i++) {
            detector.inspect(
                    new EvaluatedPoint(new double[] {place.apply(i)}, i, new double[] {slope.apply(i)}),
                    new double[] {curvature.apply(i)},
                    false);
        }
    }

    @Test
    void eachKindOfFailureEndsTheAttemptAndSteadyProgressDoesNot() {
        run(i -> 0.1 * i, i -> 1.0 / i, i -> -1.0);
        assertThatThrownBy(() -> run(i -> Math.pow(2, i), i -> 1.0 / i, i -> -1.0))
                .hasMessageContaining("infinity");
        assertThatThrownBy(() -> run(i -> 0.1 * i, i -> 1.0, i -> -1.0)).hasMessageContaining("stopped falling");
        assertThatThrownBy(() -> run(i -> i < 20 ? 0.1 * i : 1e99, i -> 1.0, Math::exp))
                .hasMessageContaining("wall");
        assertThatThrownBy(() -> run(i -> 0.1 * i, i -> 1.0, i -> 1.0)).hasMessageContaining("wall");
        assertThatThrownBy(() -> run(i -> 0.1 * (i % 2), i -> 1.0, i -> 1.0)).hasMessageContaining("circles");
    }
}
