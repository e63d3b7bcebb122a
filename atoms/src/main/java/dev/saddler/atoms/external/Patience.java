package dev.saddler.atoms.external;

import dev.saddler.internal.algebra.Vectors;
import java.util.function.Supplier;

/** Lets a calculator fail at a point, which a search takes as a rejected step, but not time after time. */
final class Patience {
    /** Each rejection shortens the step to 0.4 of its length, so the last try lies next to a point that worked. */
    private static final int FAILURES_IN_A_ROW = 8;

    private final String who;
    private boolean answered;
    private int failures;

    Patience(String who) {
        this.who = who;
    }

    /** Returns the energy, or NaN if it or the gradient is not finite. {@code output} is asked only on giving up. */
    double judge(double energy, double[] gradient, Supplier<String> output) {
        if (Double.isFinite(energy) && Vectors.finite(gradient)) {
            answered = true;
            failures = 0;
            return energy;
        }
        Cleanup.requireRunning();
        if (!answered) {
            throw Faults.of(
                    who + " gave no finite energy and gradient (NaN) at the start, so there is no step to take back."
                            + " Check the start and the calculator's settings.",
                    output.get());
        }
        if (++failures >= FAILURES_IN_A_ROW) {
            throw Faults.of(
                    who + " gave no finite energy and gradient (NaN) " + failures + " times in a row. Check its"
                            + " settings, and start again from the best point.",
                    output.get());
        }
        return Double.NaN;
    }
}
