package dev.saddler.atoms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.saddler.Energy;
import dev.saddler.Options;
import dev.saddler.Result;
import dev.saddler.Saddler;
import dev.saddler.Spectrum;
import dev.saddler.Verify;
import dev.saddler.atoms.internal.cell.Strains;
import dev.saddler.atoms.internal.geometry.Isometry;
import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FreeCellTest {
    private static final boolean[] PERIODIC = {true, true, true};

    /** In fcc, only nearest neighbours are in range. Each atom has six springs of constant 8. */
    private static final Potential MORSE = Potential.morse(1, 2, 2.5, 3.2);

    private static final UnaryOperator<double[]> TURN = Isometry.bestFit(
                    new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0}, new double[] {0, 0, 0, 3, 1, 2, -1, 1, 4}, atom -> 1)
            .translated(new double[3], new double[3])::apply;

    private static Structure crystal(double[] cell, double... positions) {
        return Structure.of(Collections.nCopies(positions.length / 3, "Cu"), positions)
                .withCell(Cell.of(cell, PERIODIC));
    }

    /** One atom in the primitive cell of fcc, or two in twice that cell and turned. */
    private static Structure fcc(double bond, boolean doubled) {
        double h = bond / Math.sqrt(2);
        return doubled
                ? crystal(
                        TURN.apply(new double[] {0, 2 * h, 2 * h, h, 0, h, h, h, 0}),
                        TURN.apply(new double[] {0, 0, 0, 0, h, h}))
                : crystal(new double[] {0, h, h, h, 0, h, h, h, 0}, 0, 0, 0);
    }

    @Test
    void theGradientIsThatOfTheEnthalpyInAStrainedTriclinicCell() {
        Structure alloy = Samples.alloy("TTT", 5);
        boolean[] free = alloy.free();
        free[1] = false;
        FreeCell system = FreeCell.of(alloy.withFree(free), Potential.morse(0.7, 1.6, 2.9, 7), 12);
        double[] point =
                Vectors.sum(system.start(), 0.1, Vectors.normal(system.start().length, new SplittableRandom(1)));
        double[] gradient = new double[point.length];
        Energy energy = system.problem().energy();
        energy.evaluate(point, gradient);
        for (int i = 0; i < point.length; i++) {
            double[] step = new double[point.length];
            step[i] = 1e-6;
            double rise = energy.evaluate(Vectors.sum(point, 1, step), gradient.clone())
                    - energy.evaluate(Vectors.sum(point, -1, step), gradient.clone());
            assertThat(gradient[i]).isCloseTo(rise / 2e-6, within(1e-5));
        }
        assertThat(system.problem().zeroModes().at(point)).hasSize(2);
        Structure state = system.structureAt(point);
        Structure turned = state.withPositions(TURN.apply(state.positions()))
                .withCell(Cell.of(TURN.apply(Strains.vectors(state)), PERIODIC));
        assertThat(Strains.strain(FreeCell.of(alloy, MORSE, 0).pointOf(turned)))
                .containsExactly(Strains.strain(point), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theElasticEigenvaluesAreTheSameInAnyCell(boolean doubled) {
        FreeCell system = FreeCell.of(fcc(2.5, doubled), MORSE, 0);
        Spectrum spectrum = Saddler.inspect(
                        system.problem(), system.start(), Options.index(0).withVerify(Verify.FULL))
                .spectrum();
        // With springs k, C₁₁ = 2k/a and C₁₂ = C₄₄ = k/a. The eigenvalues are C₁₁ − C₁₂, 2C₄₄ and C₁₁ + 2C₁₂, times
        // a/∛4.
        double unit = 8 / Math.cbrt(4);
        assertThat(spectrum.zeroModes()).hasValue(3);
        assertThat(Arrays.copyOf(spectrum.eigenvalues(), 5))
                .containsExactly(new double[] {unit, unit, 2 * unit, 2 * unit, 2 * unit}, within(1e-5));
        assertThat(Arrays.stream(spectrum.eigenvalues()).anyMatch(value -> Math.abs(value - 4 * unit) < 1e-5))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPressureShrinksTheCrystalToWhereItsBondsBearIt(boolean doubled) {
        // At a bond length r, P = −6φ′(r)/(dv/dr) with v = r³/√2.
        double pressure = 160.2176634 * 6 * 4 * (Math.exp(0.4) - Math.exp(0.2)) / (3 * 2.4 * 2.4 / Math.sqrt(2));
        FreeCell system = FreeCell.of(fcc(2.55, doubled), MORSE, pressure);
        Result minimum = Saddler.find(system.problem(), system.start(), Options.index(0));
        assertThat(minimum.converged()).isTrue();
        assertThat(Vectors.norm(
                        system.structureAt(minimum.point()).cell().orElseThrow().vector(2)))
                .isCloseTo(2.4, within(1e-6));
        assertThat(system.stress(minimum.point(), minimum.energy()).orElseThrow())
                .containsExactly(new double[] {-pressure, -pressure, -pressure, 0, 0, 0}, within(1e-3));
    }

    @Test
    void whatHasNoStressOrNoCellIsRefused() {
        assertThatThrownBy(() -> FreeCell.of(fcc(2.5, false), structure -> (x, gradient) -> 0, 0))
                .hasMessageContaining("stress");
        assertThatThrownBy(() -> FreeCell.of(Samples.alloy("TTF", 5), MORSE, 0))
                .hasMessageContaining("periodic along three");
    }
}
