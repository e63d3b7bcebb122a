package dev.saddler.runs.internal.subject;

import dev.saddler.Energy;
import dev.saddler.atoms.Calculator;
import java.util.function.UnaryOperator;

/** Puts a journal in front of a calculator. */
final class Calculators {
    private Calculators() {}

    /** The calculator with its calls going through {@code journal}, unless they are cheap. */
    static Calculator through(Calculator calculator, UnaryOperator<Energy> journal) {
        if (!calculator.costly()) {
            return calculator;
        }
        Energy energy = journal.apply(calculator);
        return new Calculator() {
            @Override
            public double evaluate(double[] x, double[] gradient) {
                return energy.evaluate(x, gradient);
            }

            @Override
            public void close() {
                calculator.close();
            }
        };
    }
}
