package dev.saddler.atoms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.Options;
import dev.saddler.Result;
import dev.saddler.Saddler;
import dev.saddler.atoms.internal.coordinates.PrimitiveInternals;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.evaluation.CurvedMetric;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Geodesic steps in the molecular prior, and the guard against dissociation. */
class MolecularPriorTest {

    /** Hydrogen peroxide, with a dihedral of 90°. */
    private static final Structure PEROXIDE =
            Structure.of(List.of("H", "O", "O", "H"), new double[] {-0.2, 0.95, 0, 0, 0, 0, 1.45, 0, 0, 1.65, 0, 0.95});

    /** Stiff bonds and angles at their rest values, and a soft torsion with its saddle at 180°. */
    private static double peroxide(double[] x, double[] gradient) {
        double energy = 0;
        for (int first = 0; first < 5; first++) {
            int at = 3 * (first % 3);
            double[] own = new double[first < 3 ? 6 : 9];
            ToDoubleFunction<double[]> value = all -> own.length == 6
                    ? PrimitiveInternals.bond(Arrays.copyOfRange(all, at, at + 6), own)
                    : PrimitiveInternals.angle(Arrays.copyOfRange(all, at, at + 9), own);
            double strain = -value.applyAsDouble(PEROXIDE.positions()) + value.applyAsDouble(x);
            double constant = first < 3 ? 35 : 4;
            energy += constant * strain * strain / 2;
            for (int c = 0; c < own.length; c++) {
                gradient[at + c] += constant * strain * own[c];
            }
        }
        double[] twist = new double[12];
        double angle = PrimitiveInternals.dihedral(x, twist);
        Vectors.add(gradient, -0.1 * Math.sin(2 * angle), twist);
        return energy + 0.05 * Math.cos(2 * angle);
    }

    @Test
    void climbsFromAMinimumThroughAQuarterTurnOfATorsion() {
        double[] x = PEROXIDE.positions();
        x[10] = -0.1;
        try (AtomicSystem system =
                AtomicSystem.of(PEROXIDE.withPositions(x), structure -> MolecularPriorTest::peroxide)) {
            Result saddle = Saddler.find(
                    system.problem(), system.start(), Options.index(1).withTolerance(1e-4));
            assertThat(saddle.converged()).as("%s", saddle).isTrue();
            assertThat(saddle.energy()).isCloseTo(0.05, within(1e-7));
            assertThat(saddle.evaluations().search()).isLessThanOrEqualTo(60);
        }
    }

    private static double[] zigzag(int atoms, SplittableRandom random) {
        double[] x = new double[3 * atoms];
        Arrays.setAll(x, i -> (i % 3 == 0 ? 1.25 * (i / 3.0) : i % 6 == 1 ? 0.8 : 0) + 0.1 * random.nextDouble());
        return x;
    }

    private static AtomicSystem carbon(double[] x) {
        return AtomicSystem.of(
                Structure.of(Collections.nCopies(x.length / 3, "C"), x), structure -> (point, gradient) -> 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 80})
    void aPriorOwesNothingToThoseTakenBeforeOrAfterIt(int atoms) {
        var random = new SplittableRandom(1);
        double[] x = zigzag(atoms, random);
        double[] torn = Vectors.scale(x.clone(), 2.5);
        double[] gradient = Vectors.random(x.length, random);
        double[] expected = new double[x.length];
        double[] actual = new double[x.length];
        try (AtomicSystem fresh = carbon(x);
                AtomicSystem used = carbon(x)) {
            fresh.problem().prior().at(x).whitenGradient(gradient, expected);
            used.problem().prior().at(Vectors.scale(x.clone(), 0.9));
            var kept = used.problem().prior().at(x);
            used.problem().prior().at(torn);
            kept.whitenGradient(gradient, actual);
        }
        assertThat(actual).containsExactly(expected, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 80})
    void theOverlapOfAPointWithItselfIsThePrior(int atoms) {
        var random = new SplittableRandom(1);
        double[] x = zigzag(atoms, random);
        try (AtomicSystem chain = carbon(x)) {
            var metric = (CurvedMetric) chain.problem().prior().at(x);
            double[] step = Vectors.random(x.length, random);
            double[][] images = new double[3][x.length];
            metric.whitenStep(step, images[0]);
            metric.unwhitenGradient(images[0], images[1]);
            metric.overlap(x).apply(step, images[2]);
            assertThat(images[2]).containsExactly(images[1], within(1e-10));
        }
    }

    @Test
    void theGuardObjectsOnlyOnceAnAtomHasLeft() {
        try (AtomicSystem system = AtomicSystem.of(PEROXIDE, structure -> MolecularPriorTest::peroxide)) {
            double[] x = system.start();
            x[11] += 1.5;
            assertThat(system.problem().guard().objection(x)).isEmpty();
            x[11] += 3;
            assertThat(system.problem().guard().objection(x)).contains("the atoms drifted apart");
        }
    }
}
