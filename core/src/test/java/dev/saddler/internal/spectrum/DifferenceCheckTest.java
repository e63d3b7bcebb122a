package dev.saddler.internal.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.Classification;
import dev.saddler.Options;
import dev.saddler.Problem;
import dev.saddler.Saddler;
import dev.saddler.Spectrum;
import dev.saddler.Verify;
import dev.saddler.internal.algebra.KnownMatrix;
import dev.saddler.internal.evaluation.NoisyEnergy;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DifferenceCheckTest {
    private static final int SIZE = 20;
    private static final Options LOOSE = Options.index(1).withTolerance(0.05);

    /** Two given eigenvalues, and others from 2 to 6. */
    private static Problem quadratic(long seed, double first, double second) {
        double[] values = IntStream.range(0, SIZE)
                .mapToDouble(i -> i == 0 ? first : i == 1 ? second : 2 + 4.0 * i / SIZE)
                .toArray();
        return new KnownMatrix(100 + seed, values).quadratic();
    }

    private static Classification inspect(Problem problem, Options options) {
        return Saddler.inspect(problem, new double[SIZE], options);
    }

    @ParameterizedTest
    @EnumSource(names = {"LOWEST", "FULL"})
    void unknownNoiseLeavesClearSignsCertainAndWithinTheirBounds(Verify verify) {
        for (int seed = 0; seed < 10; seed++) {
            Spectrum found = inspect(
                            NoisyEnergy.of(quadratic(seed, -3, -1), 1e-3),
                            LOOSE.withVerify(verify).withSeed(seed))
                    .spectrum();
            assertThat(found.index()).hasValue(2);
            assertThat(found.eigenvalues()[0]).isCloseTo(-3, within(found.eigenvalueErrors()[0]));
            assertThat(found.eigenvalues()[1]).isCloseTo(-1, within(found.eigenvalueErrors()[1]));
        }
    }

    @Test
    void aCurvatureBelowTheNoiseGivesNoIndexAndSaysWhy() {
        for (int seed = 0; seed < 10; seed++) {
            Classification found = inspect(NoisyEnergy.of(quadratic(seed, -3, 0.002), 3e-3), LOOSE.withSeed(seed));
            assertThat(found.spectrum().index()).isEmpty();
            assertThat(found.message().orElseThrow()).contains("eigenvalue 2 is", "converge the calculator");
        }
    }

    @Test
    void aBadAnswerAtAnyCallHidesNoMode() {
        for (int bad = 2; bad < 30; bad++) {
            Classification found = inspect(NoisyEnergy.withBadCall(quadratic(bad, -1, -0.9), 0, bad), LOOSE);
            assertThat(found.spectrum().index()).as("call %d", bad).hasValue(2);
            assertThat(found.message()).isEmpty();
        }
    }

    @Test
    void theBudgetHolds() {
        Classification found = inspect(NoisyEnergy.of(quadratic(0, -3, 1), 0), LOOSE.withMaxVerify(2));
        assertThat(found.evaluations().verify()).isEqualTo(2);
        assertThat(found.spectrum().index()).isEmpty();
        assertThat(found.message().orElseThrow()).contains("max-verify");
    }
}
