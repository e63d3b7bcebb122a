package dev.saddler.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.internal.algebra.KnownMatrix;
import dev.saddler.internal.algebra.Subspace;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class StepRulesTest {
    private static TrustRegion region(double radius, double rho) {
        var region = new TrustRegion(1, Double.POSITIVE_INFINITY);
        region.restore(new EngineState.Region(radius, rho, 1, 0, Double.NaN));
        return region;
    }

    private static double[] step(StepRule rule, Subspace model, double[] gradient, TrustRegion region) {
        TrialStep step =
                rule.propose(model, model.coordinates(gradient), region).orElseThrow();
        return model.vector(step.coordinates(), new double[gradient.length]);
    }

    @Property(seed = "1", tries = 30)
    void withoutAPenaltyTheProximalStepIsNewtons(@ForAll long seed) {
        var matrix = new KnownMatrix(seed, -2, -1, 1, 4, 9);
        double[] x = Vectors.random(5, new SplittableRandom(~seed));
        double[] step = step(ProximalStep.rule(2), matrix.filled(), matrix.times(x), region(2, 0));
        assertThat(Vectors.norm(Vectors.sum(x, 1, step))).isLessThan(1e-12);
    }

    /** For α = 0 and β = 2, ∇W(s) = (I − 2 u uᵀ)(g + H s) + 4ρ‖s‖² s, where u is the lowest mode. */
    @Property(seed = "2", tries = 30)
    void theProximalStepMakesTheAuxiliaryFunctionStationary(
            @ForAll long seed, @ForAll @IntRange(min = -2, max = 3) int exponent) {
        var matrix = new KnownMatrix(seed, -2, 1, 4, 9);
        double rho = Math.pow(10, exponent);
        double[] gradient = Vectors.random(4, new SplittableRandom(~seed));
        double[] step = step(ProximalStep.rule(1), matrix.filled(), gradient, region(10, rho));
        double[] slope = Vectors.sum(gradient, 1, matrix.times(step));
        Vectors.add(slope, -2 * Vectors.dot(slope, matrix.vectors.get(0)), matrix.vectors.get(0));
        Vectors.add(slope, 4 * rho * Vectors.dot(step, step), step);
        assertThat(Vectors.norm(slope)).isLessThan(1e-5);
    }

    @Test
    void fromAMinimumTheStepFollowsTheSoftestModeToTheRadius() {
        var matrix = new KnownMatrix(3, 1, 4, 9);
        double[] step = step(ProximalStep.rule(1), matrix.filled(), new double[3], region(0.3, 0));
        assertThat(Math.abs(Vectors.dot(step, matrix.vectors.get(0)))).isCloseTo(0.3, within(1e-5));
    }

    @Test
    void thePredictedChangeIsThatOfTheQuadratic() {
        var matrix = new KnownMatrix(4, -2, 1, 4);
        Subspace model = matrix.filled();
        double[] gradient = {1, -2, 3};
        TrialStep step =
                ProximalStep.rule(1).propose(model, gradient, region(0.5, 1)).orElseThrow();
        double[] s = step.coordinates();
        assertThat(step.change())
                .isCloseTo(Vectors.dot(gradient, s) + Vectors.dot(s, matrix.times(s)) / 2, within(1e-12));
    }

    private static GuidedClimb guided(KnownMatrix matrix, double[] direction) {
        var climb = new GuidedClimb(1, direction);
        climb.directions(TangentSpace.ofPrior(matrix.quadratic(), new double[direction.length]));
        return climb;
    }

    @Test
    void aGuidedStepAdvancesAlongItsDirectionAndMinimisesAcrossIt() {
        var matrix = new KnownMatrix(5, 3, 4, 5);
        double[] gradient = {0.1, 0.2, -0.1};
        double[] step =
                step(guided(matrix, new double[] {2, 0, 0}), matrix.filled(), gradient, region(Math.sqrt(2), 0));
        assertThat(step[0]).isCloseTo(1, within(1e-12));
        assertThat(Arrays.copyOfRange(Vectors.sum(gradient, 1, matrix.times(step)), 1, 3))
                .containsExactly(new double[2], within(1e-12));
    }

    @Test
    void aGuidedClimbEndsOnlyAtNegativeCurvatureAlongItsDirection() {
        var matrix = new KnownMatrix(6, -1, 4, 5);
        for (int mode = 0; mode < 2; mode++) {
            GuidedClimb climb = guided(matrix, matrix.vectors.get(mode));
            double[] x = new double[3];
            climb.review(new EvaluatedPoint(x, 0, x), TangentSpace.ofPrior(matrix.quadratic(), x), matrix.filled());
            assertThat(climb.propose(matrix.filled(), new double[3], region(1, 0))
                            .isEmpty())
                    .isEqualTo(mode == 0);
        }
    }

    @Test
    void aValleyCorrectionIsNewtonsStepInTheStableModesAndNeedsAnEarlierUnstableOne() {
        var matrix = new KnownMatrix(7, 0.1, 4, 5, 6);
        var model = new Subspace(4, matrix, List.of());
        matrix.vectors.subList(0, 3).forEach(model::add);
        double[] gradient = Vectors.sum(matrix.vectors.get(1), 0.1, matrix.vectors.get(0));
        var valley = new ValleyCorrection(1);
        assertThat(valley.propose(model, model.coordinates(gradient), region(1, 0)))
                .isEmpty();
        valley.accepted(new TrialStep(TrialStep.Kind.PROXIMAL, gradient, 0, 0, 0), new KnownMatrix(7, -1, 1).filled());
        assertThat(step(valley, model, gradient, region(1, 0)))
                .containsExactly(Vectors.scale(matrix.vectors.get(1).clone(), -0.25), within(1e-12));
    }

    @Test
    void theTrustRegionGrowsAfterAGoodStepAndShrinksAfterARejectedOne() {
        TrustRegion region = region(1, 0);
        region.accept(0, 4, 1, 1);
        assertThat(region.lastRho()).isEqualTo(1);
        assertThat(region.rho()).isLessThan(1);
        assertThat(region.radius()).isGreaterThan(1);
        region.accept(1, 4, 1, 1);
        assertThat(region.rho()).isGreaterThan(1);
        region.reject(0.5);
        assertThat(region.radius()).isLessThanOrEqualTo(0.25);
    }
}
