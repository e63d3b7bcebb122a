package dev.saddler.atoms.internal.external;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.saddler.CalculatorException;
import dev.saddler.atoms.Calculator;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the wrapper gives to any transport. */
class OutsideCalculatorTest {
    /** E = x, which fails for negative x. */
    private static final ExternalEnergy HALF_LINE = (x, gradient) -> {
        gradient[0] = 1;
        return x[0] < 0 ? Double.NaN : x[0];
    };

    private static double at(Calculator calculator, double x) {
        return calculator.evaluate(new double[] {x}, new double[1]);
    }

    @Test
    void aFailureAtTheStartEndsTheSearch() {
        assertThatThrownBy(() -> at(new OutsideCalculator("The model", HALF_LINE), -1))
                .isInstanceOf(CalculatorException.class)
                .hasMessageContainingAll("The model", "at the start");
    }

    @Test
    void theEighthFailureInARowEndsTheSearchAndIsNotJournaled() {
        List<Double> journal = new ArrayList<>();
        Calculator calculator = new OutsideCalculator("The model", HALF_LINE).through(program -> (x, gradient) -> {
            double energy = program.evaluate(x, gradient);
            journal.add(energy);
            return energy;
        });
        for (int round = 0; round < 2; round++) {
            assertThat(at(calculator, 2)).isEqualTo(2);
            for (int failure = 0; failure < 7; failure++) {
                assertThat(at(calculator, -1)).isNaN();
            }
        }
        assertThatThrownBy(() -> at(calculator, -1)).hasMessageContaining("8 times in a row");
        assertThat(journal).hasSize(16);
    }
}
