package dev.saddler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the driver promises whatever the engine. */
class SaddlerTest {
    private static final double[] START = {0.5, 0.8};

    @Test
    void aListenerCanCancel() {
        Options options = Options.index(1).withListener((progress, point) -> progress.iteration() < 2);
        Result result = Saddler.find(Surfaces::threeHole, START, options);
        assertThat(result.status()).isEqualTo(Status.CANCELLED);
        assertThat(result.iterations()).isEqualTo(2);
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void budgetsHold(Engine engine) {
        Options options = Options.index(1).withEngine(engine);
        Result calls = Saddler.find(Surfaces::threeHole, START, options.withMaxEvaluations(5));
        assertThat(calls.status()).isEqualTo(Status.BUDGET);
        assertThat(calls.evaluations().search()).isEqualTo(5);
        assertThat(calls.message().orElseThrow()).contains("max-evaluations");
        Result iterations = Saddler.find(Surfaces::threeHole, START, options.withMaxIterations(1));
        assertThat(iterations.status()).isEqualTo(Status.BUDGET);
        assertThat(iterations.iterations()).isEqualTo(1);
    }

    @ParameterizedTest
    @EnumSource(names = {"SECANT", "KRYLOV"})
    void noStepIsLongerThanAsked(Engine engine) {
        double[] last = START.clone();
        Options options = Options.index(1).withEngine(engine).withMaxStep(0.02).withListener((progress, point) -> {
            assertThat(Math.hypot(point[0] - last[0], point[1] - last[1])).isLessThanOrEqualTo(0.02 + 1e-12);
            System.arraycopy(point, 0, last, 0, 2);
            return true;
        });
        assertThat(Saddler.find(Surfaces::threeHole, START, options).converged())
                .isTrue();
    }

    @ParameterizedTest
    @EnumSource(names = {"SECANT", "KRYLOV"})
    void aStepOutOfTheDomainIsTakenBack(Engine engine) {
        int[] outside = {0};
        // x log x + 7.99 x has its minimum at exp(−8.99), close to the edge of its domain.
        Energy entropy = (x, gradient) -> {
            outside[0] += x[0] < 0 ? 1 : 0;
            gradient[0] = Math.log(x[0]) + 8.99;
            return x[0] * Math.log(x[0]) + 7.99 * x[0];
        };
        Result result =
                Saddler.find(entropy, new double[] {0.5}, Options.index(0).withEngine(engine));
        assertThat(outside[0]).isPositive();
        assertThat(result.converged()).as("%s", result).isTrue();
        assertThat(result.point()[0]).isCloseTo(Math.exp(-8.99), within(1e-9));
    }

    @Test
    void aMinimumIsNeverCalledASaddle() {
        Result paper = Saddler.find(
                Surfaces::wells, new double[] {1, 1}, Options.index(1).withEngine(Engine.PAPER));
        assertThat(paper.status()).isEqualTo(Status.WRONG_INDEX);
        assertThat(paper.index()).hasValue(0);
        Result bowl = Saddler.find(Surfaces.quadratic(new double[] {1, 2}, 0), START, Options.index(1));
        assertThat(bowl.status()).isIn(Status.DIVERGED, Status.WRONG_INDEX);
    }

    @Test
    void anUncheckedPointIsUnverified() {
        Result result =
                Saddler.find(Surfaces::threeHole, START, Options.index(1).withVerify(Verify.NONE));
        assertThat(result.status()).isEqualTo(Status.UNVERIFIED);
        assertThat(result.evaluations().verify()).isZero();
    }

    @Test
    void aFailedCalculatorLeavesTheBestPoint() {
        int[] calls = {0};
        Energy fragile = (x, gradient) -> {
            if (++calls[0] > 7) {
                throw new CalculatorException("out of licences");
            }
            return Surfaces.threeHole(x, gradient);
        };
        Result result = Saddler.find(fragile, START, Options.index(1));
        assertThat(result.status()).isEqualTo(Status.CALCULATOR_FAILED);
        assertThat(result.message()).hasValue("out of licences");
        assertThat(result.gradientNorm()).isLessThan(result.history().get(0).gradientNorm());
    }

    @Test
    void searchesSideBySideGiveWhatTheyGiveAlone() {
        List<double[]> starts = IntStream.range(0, 64)
                .mapToObj(i -> new double[] {-1.5 + i / 21.0, 1.9})
                .toList();
        Function<double[], String> search = start ->
                Saddler.find(Surfaces::threeHole, start, Options.index(1)).toString();
        assertThat(starts.parallelStream().map(search).toList())
                .isEqualTo(starts.stream().map(search).toList());
    }

    @Test
    void badInputNamesItsCause() {
        assertThatThrownBy(() -> Saddler.find(Surfaces::threeHole, START, Options.index(3)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("above the dimension");
        assertThatThrownBy(() -> Saddler.find((x, gradient) -> Double.NaN, START, Options.index(1)))
                .hasMessageContaining("not finite at the start");
        assertThatThrownBy(() -> PaperOptions.defaults().withWeights(0.5, 0.5)).hasMessageContaining("alpha + beta");
    }

    @Test
    void theGradientCheckFindsTheWrongCoordinate() {
        assertThat(GradientCheck.of(Surfaces::threeHole, START).passed()).isTrue();
        GradientCheck wrong = GradientCheck.of(
                (x, gradient) -> {
                    double energy = Surfaces.threeHole(x, gradient);
                    gradient[1] *= 1.001;
                    return energy;
                },
                START);
        assertThat(wrong.passed()).isFalse();
        assertThat(wrong.worstCoordinate()).isEqualTo(1);
    }
}
