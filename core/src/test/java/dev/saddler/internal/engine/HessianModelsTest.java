package dev.saddler.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.saddler.Engine;
import dev.saddler.LinearMap;
import dev.saddler.Options;
import dev.saddler.internal.algebra.KnownMatrix;
import dev.saddler.internal.algebra.Subspace;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.EvaluatedPoint;
import dev.saddler.internal.evaluation.Evaluator;
import dev.saddler.internal.evaluation.TangentSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HessianModelsTest {
    private static MultisecantFit fit(
            KnownMatrix matrix, int count, double weight, SplittableRandom random, List<SecantPair> pairs) {
        while (pairs.size() < count) {
            double[] step = Vectors.random(matrix.values.length, random);
            pairs.add(new SecantPair(step, matrix.times(step), step, 1, 1));
        }
        return new MultisecantFit(
                pairs, DoubleStream.generate(() -> weight).limit(count).toArray(), 1);
    }

    private static double[] times(LinearMap map, double[] vector) {
        double[] product = new double[vector.length];
        map.apply(vector, product);
        return product;
    }

    @Property(seed = "1", tries = 30)
    void aFitIsSymmetricAndMeetsAllItsSecantEquationsAtOnce(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int count) {
        var random = new SplittableRandom(~seed);
        List<SecantPair> pairs = new ArrayList<>();
        MultisecantFit fit = fit(KnownMatrix.indefinite(seed, 20), count, 1e10, random, pairs);
        pairs.forEach(pair -> assertThat(times(fit, pair.step())).containsExactly(pair.change(), within(1e-6)));
        double[] u = Vectors.random(20, random);
        double[] v = Vectors.random(20, random);
        assertThat(Vectors.dot(u, times(fit, v))).isCloseTo(Vectors.dot(v, times(fit, u)), within(1e-10));
    }

    @Property(seed = "2", tries = 20)
    void enoughPairsGiveTheWholeHessian(@ForAll long seed) {
        var matrix = KnownMatrix.indefinite(seed, 6);
        var space = new Subspace(6, fit(matrix, 9, 1e10, new SplittableRandom(~seed), new ArrayList<>()), List.of());
        space.fill();
        assertThat(space.eigensystem().lowest(6)).containsExactly(matrix.values, within(1e-5));
    }

    @Test
    void pairsOfLowWeightLeaveAMultipleOfThePrior() {
        var space = new Subspace(
                6, fit(KnownMatrix.indefinite(3, 6), 3, 1e-9, new SplittableRandom(4), new ArrayList<>()), List.of());
        space.fill();
        assertThat(space.eigensystem().value(0))
                .isPositive()
                .isCloseTo(space.eigensystem().value(5), withinPercentage(1e-4));
    }

    /** The contract of every model: its subspace holds the directions asked for, and its lowest value has the true sign. */
    @ParameterizedTest
    @EnumSource(names = {"SECANT", "KRYLOV"})
    void aModelFindsTheNegativeCurvatureOfAQuadratic(Engine engine) {
        var matrix = new KnownMatrix(
                5,
                IntStream.range(0, 40)
                        .mapToDouble(i -> i == 0 ? -2 : 1 + i / 10.0)
                        .toArray());
        var evaluator = new Evaluator(matrix.quadratic(), 30);
        var random = new SplittableRandom(6);
        EvaluatedPoint here = evaluator.visit(Vectors.sum(Vectors.random(40, random), 1, matrix.vectors.get(0)));
        Subspace model = EngineParts.of(evaluator, Options.index(1).withEngine(engine), null, random)
                .hessian()
                .at(
                        here,
                        TangentSpace.ofPrior(evaluator.problem(), here.x()),
                        List.of(here.gradient()),
                        space -> space.eigensystem().vector(0));
        assertThat(Vectors.norm(model.coordinates(here.gradient())))
                .isCloseTo(Vectors.norm(here.gradient()), within(1e-9));
        assertThat(model.eigensystem().value(0)).isCloseTo(-2, withinPercentage(30));
        assertThat(Math.abs(Vectors.dot(model.mode(0), matrix.vectors.get(0)))).isGreaterThan(0.9);
    }
}
