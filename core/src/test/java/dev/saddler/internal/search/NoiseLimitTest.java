package dev.saddler.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.saddler.Options;
import dev.saddler.Result;
import dev.saddler.Saddler;
import dev.saddler.Status;
import dev.saddler.internal.algebra.KnownMatrix;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.NoisyEnergy;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class NoiseLimitTest {
    /** The noise alone has a norm of 10⁻³ √12. */
    private static Result search(double tolerance) {
        return Saddler.find(
                NoisyEnergy.of(KnownMatrix.indefinite(1, 12).quadratic(), 1e-3),
                Vectors.scale(Vectors.random(12, new SplittableRandom(1)), 0.2),
                Options.index(2).withTolerance(tolerance));
    }

    @Test
    void aToleranceBelowTheNoiseEndsEarlyWithItsLevel() {
        Result result = search(1e-5);
        assertThat(result.status()).isEqualTo(Status.DIVERGED);
        assertThat(result.message().orElseThrow()).contains("noise in the forces");
        assertThat(result.spectrum().noise()).isBetween(5e-4, 2e-3);
        assertThat(result.evaluations().total()).isLessThan(100);
    }

    @Test
    void aToleranceAboveItIsReached() {
        Result result = search(2e-2);
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(Vectors.norm(result.point())).isLessThan(3e-2);
    }
}
