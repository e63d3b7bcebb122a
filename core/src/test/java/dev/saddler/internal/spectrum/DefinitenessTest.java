package dev.saddler.internal.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.internal.algebra.KnownMatrix;
import dev.saddler.internal.algebra.Subspace;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DefinitenessTest {
    @Property(seed = "1", tries = 20)
    void conjugateGradientsSolveAPositiveDefiniteSystem(@ForAll long seed) {
        var matrix = new KnownMatrix(seed, 1, 2, 3, 5, 8, 13, 21);
        double[] solution = Vectors.random(7, new SplittableRandom(~seed));
        var solver = new ConjugateGradients(matrix, 0);
        assertThat(solver.solve(matrix.times(solution), 1e-10, 1e-3, 8)).isEqualTo(ConjugateGradients.End.SOLVED);
        assertThat(solver.found()).containsExactly(solution, within(1e-8));
    }

    @Property(seed = "2", tries = 20)
    void conjugateGradientsReportADirectionOfNegativeCurvature(@ForAll long seed) {
        var matrix = KnownMatrix.indefinite(seed, 40);
        var solver = new ConjugateGradients(matrix, 0);
        assertThat(solver.solve(Vectors.random(40, new SplittableRandom(~seed)), 1e-6, 0, 100))
                .isEqualTo(ConjugateGradients.End.SOFT);
        assertThat(Vectors.dot(solver.found(), matrix.times(solver.found()))).isNegative();
    }

    /** Haynsworth's inertia additivity, and det H = θ det S for the Schur complement S. */
    @Property(seed = "3", tries = 20)
    void deflatingARoughNegativeDirectionLowersTheIndexByOne(@ForAll long seed) {
        var matrix = new KnownMatrix(seed, -4, -1, 1, 2, 3);
        double[] rough = Vectors.normalize(
                Vectors.sum(matrix.vectors.get(0), 0.5, Vectors.random(5, new SplittableRandom(~seed))));
        double[] image = matrix.times(rough);
        var rest = new Deflation(matrix, List.of());
        rest.remove(Vectors.dot(rough, image), rough, image);
        var space = new Subspace(5, rest, List.of(rough));
        space.fill();
        assertThat(space.eigensystem().countBelow(0)).isEqualTo(1);
        assertThat(Arrays.stream(space.eigensystem().lowest(4)).reduce(Vectors.dot(rough, image), (a, b) -> a * b))
                .isCloseTo(24, within(1e-9));
    }
}
