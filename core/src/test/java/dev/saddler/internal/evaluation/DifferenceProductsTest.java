package dev.saddler.internal.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.Problem;
import dev.saddler.internal.algebra.KnownMatrix;
import dev.saddler.internal.algebra.Vectors;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class DifferenceProductsTest {
    private static final int SIZE = 40;

    private final KnownMatrix matrix = KnownMatrix.indefinite(1, SIZE);
    private ForceNoise noise = new ForceNoise(OptionalDouble.empty());

    private DifferenceProducts at(Problem problem, double[] x) {
        var evaluator = new Evaluator(problem, Long.MAX_VALUE, noise);
        return new DifferenceProducts(evaluator, evaluator.visit(x), TangentSpace.ofPrior(problem, x), 2e-3);
    }

    @Test
    void aCentralDifferenceGivesTheSecondAndThirdDerivatives() {
        Problem exponential = Problem.of((x, gradient) -> gradient[0] = Math.exp(2 * x[0]) / 2);
        MeasuredProduct product = at(exponential, new double[1]).along(new double[] {1}, true);
        assertThat(product.image()[0]).isCloseTo(1, within(product.bias(1)));
        assertThat(product.cubic()[0]).isCloseTo(2, within(1e-4));
    }

    @Test
    void knownNoiseLengthensTheStepAndPredictsTheError() {
        noise = new ForceNoise(OptionalDouble.of(1e-3));
        DifferenceProducts products = at(NoisyEnergy.of(matrix.quadratic(), 1e-3), new double[SIZE]);
        double[] direction = matrix.vectors.get(2);
        MeasuredProduct product = products.along(direction, false);
        assertThat(product.length()).isGreaterThan(10 * 2e-3);
        assertThat(Vectors.distance(product.image(), matrix.times(direction)) / products.noiseNorm(product))
                .isBetween(0.7, 1.4);
    }

    @Test
    void asymmetryRevealsUnknownNoise() {
        DifferenceProducts products = at(NoisyEnergy.of(matrix.quadratic(), 3e-3), new double[SIZE]);
        assertThatThrownBy(() -> matrix.vectors.forEach(direction -> products.along(direction, false)))
                .isInstanceOf(DifferenceProducts.InconsistentException.class);
        assertThat(noise.deviation()).isCloseTo(3e-3, within(1.2e-3));
    }

    @Test
    void oneBadAnswerIsNotTakenForNoise() {
        DifferenceProducts products = at(NoisyEnergy.withBadCall(matrix.quadratic(), 0, 3), new double[SIZE]);
        assertThatThrownBy(() -> matrix.vectors.forEach(direction -> products.along(direction, false)))
                .isInstanceOf(DifferenceProducts.InconsistentException.class);
        assertThat(noise.deviation()).isZero();
    }
}
