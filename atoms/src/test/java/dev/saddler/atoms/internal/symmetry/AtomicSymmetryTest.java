package dev.saddler.atoms.internal.symmetry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.Energy;
import dev.saddler.Problem;
import dev.saddler.atoms.AtomicSystem;
import dev.saddler.atoms.Potential;
import dev.saddler.atoms.Structure;
import dev.saddler.internal.algebra.Vectors;
import java.util.Collections;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class AtomicSymmetryTest {
    /** A regular tetrahedron around (3, 0, 0), whose corners lie √3 · 0.4 from there. */
    private static final double[] X = {3.4, 0.4, 0.4, 3.4, -0.4, -0.4, 2.6, 0.4, -0.4, 2.6, -0.4, 0.4};

    private final Problem problem = AtomicSystem.of(
                    Structure.of(Collections.nCopies(4, "Ar"), X),
                    Potential.lennardJones(1, 1, Double.POSITIVE_INFINITY))
            .problem();

    @Test
    void aTetrahedronHas24SymmetriesThatKeepTheEnergyOfADisplacement() {
        Energy energy = problem.energy();
        double[] step = Vectors.random(X.length, new SplittableRandom(1));
        double expected = energy.evaluate(Vectors.sum(X, 0.2, step), new double[X.length]);
        assertThat(problem.symmetry().stabiliser(X, 1e-6))
                .hasSize(24)
                .allSatisfy(map -> assertThat(
                                energy.evaluate(Vectors.sum(X, 0.2, map.apply(step)), new double[X.length]))
                        .isCloseTo(expected, within(1e-9)));
    }

    @Test
    void itsInvariantsAreTheDistancesFromItsCentre() {
        double radius = 0.4 * Math.sqrt(3);
        assertThat(problem.symmetry().invariants(X))
                .containsExactly(new double[] {radius, radius, radius, radius}, within(1e-12));
    }
}
