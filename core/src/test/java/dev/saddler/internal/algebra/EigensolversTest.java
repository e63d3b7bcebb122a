package dev.saddler.internal.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class EigensolversTest {
    private static Subspace started(KnownMatrix matrix, List<double[]> excluded, int vectors) {
        var space = new Subspace(matrix.values.length, matrix, excluded);
        var random = new SplittableRandom(99);
        while (space.size() < vectors) {
            space.add(Vectors.random(matrix.values.length, random));
        }
        return space;
    }

    @Property(seed = "1", tries = 30)
    void aFullSubspaceHasEveryEigenpairInAnyUnit(
            @ForAll long seed, @ForAll @IntRange(min = -150, max = 150) int exponent) {
        double unit = Math.pow(10, exponent);
        var matrix = new KnownMatrix(seed, -3 * unit, -unit, 0.5 * unit, 2 * unit, 7 * unit);
        Subspace space = matrix.filled();
        assertThat(space.eigensystem().lowest(5)).containsExactly(matrix.values, within(1e-12 * unit));
        for (int i = 0; i < 5; i++) {
            assertThat(Math.abs(Vectors.dot(space.mode(i), matrix.vectors.get(i))))
                    .isCloseTo(1, within(1e-12));
        }
    }

    @Property(seed = "2", tries = 20)
    void lanczosEndsAfterOneStepForEachDistinctEigenvalue(@ForAll long seed) {
        Subspace space = started(new KnownMatrix(seed, -1, -1, 2, 2, 2, 2, 5, 5, 5), List.of(), 1);
        while (space.extend()) {}
        assertThat(space.eigensystem().lowest(9)).containsExactly(new double[] {-1, 2, 5}, within(1e-9));
    }

    @Property(seed = "3", tries = 20)
    void lanczosValuesFallTowardsTheLowestEigenvalueFromAbove(@ForAll long seed) {
        Subspace space = started(KnownMatrix.indefinite(seed, 60), List.of(), 1);
        for (int step = 0; step < 40; step++) {
            double before = space.eigensystem().value(0);
            space.extend();
            assertThat(space.eigensystem().value(0)).isBetween(-2 - 1e-12, before + 1e-12);
        }
        assertThat(space.eigensystem().value(0)).isCloseTo(-2, within(1e-6));
    }

    @Property(seed = "4", tries = 10)
    void davidsonFindsTheLowestPairsThroughItsRestarts(@ForAll long seed) {
        var matrix = KnownMatrix.indefinite(seed, 80);
        Subspace space = started(matrix, List.of(), 2);
        assertThat(new Davidson(space, null).refine(2, (value, residual) -> residual < 1e-7, 150))
                .isTrue();
        assertThat(space.eigensystem().lowest(2)).containsExactly(new double[] {-2, -1}, within(1e-12));
        assertThat(space.size()).isLessThan(matrix.products);
    }

    @Test
    void davidsonStaysOrthogonalToExcludedDirections() {
        var matrix = KnownMatrix.indefinite(5, 50);
        Subspace space = started(matrix, matrix.vectors.subList(0, 1), 1);
        new Davidson(space, null).refine(1, (value, residual) -> residual < 1e-7, 200);
        assertThat(space.eigensystem().value(0)).isCloseTo(-1, within(1e-12));
    }

    /** With the inverse as preconditioner, LOBPCG gains at least λ₁/λ₂ a step, as inverse iteration does, whatever the condition number. */
    @Test
    void aPreconditionerMakesTheCostIndependentOfTheConditionNumber() {
        double[] values =
                IntStream.rangeClosed(1, 80).mapToDouble(i -> Math.pow(i, 4)).toArray();
        var matrix = new KnownMatrix(6, values);
        var inverse =
                new KnownMatrix(6, Arrays.stream(values).map(value -> 1 / value).toArray());
        Subspace space = started(matrix, List.of(), 1);
        assertThat(new Davidson(space, inverse).refine(1, (value, residual) -> residual < 1e-4, 10))
                .isTrue();
        assertThat(space.eigensystem().value(0)).isCloseTo(1, within(1e-7));
    }
}
