package dev.saddler.internal.surrogate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.Descriptors;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import java.util.List;
import org.junit.jupiter.api.Test;

class GaussianProcessTest {
    private static final Descriptors CURVED = x -> new Descriptors.Value[] {
        new Descriptors.Value(x[0], new int[] {0}, new double[] {1}),
        new Descriptors.Value(x[0] * x[1], new int[] {0, 1}, new double[] {x[1], x[0]}),
        new Descriptors.Value(Math.exp(x[1]), new int[] {1}, new double[] {Math.exp(x[1])})
    };

    private static EvaluatedPoint sample(double x, double y) {
        return new EvaluatedPoint(new double[] {x, y}, Math.sin(x) * y, new double[] {Math.cos(x) * y, Math.sin(x)});
    }

    private final List<EvaluatedPoint> samples =
            List.of(sample(0, 0.2), sample(0.4, 0.1), sample(0.1, 0.5), sample(0.5, 0.5));
    private final GaussianProcess fit = new GaussianProcess(CURVED, samples, 0);
    private final double[] gradient = new double[2];

    @Test
    void itPassesThroughValuesAndGradients() {
        for (EvaluatedPoint sample : samples) {
            assertThat(fit.evaluate(sample.x(), gradient)).isCloseTo(sample.energy(), within(1e-4));
            assertThat(gradient).containsExactly(sample.gradient(), within(1e-4));
        }
    }

    @Test
    void betweenThemItIsCloseAndHasItsOwnGradient() {
        double h = 1e-5;
        double slope = (fit.evaluate(new double[] {0.25, 0.3 + h}, gradient)
                        - fit.evaluate(new double[] {0.25, 0.3 - h}, gradient))
                / (2 * h);
        assertThat(fit.evaluate(new double[] {0.25, 0.3}, gradient))
                .isCloseTo(sample(0.25, 0.3).energy(), within(2e-3));
        assertThat(gradient[1]).isCloseTo(slope, within(1e-7));
    }
}
