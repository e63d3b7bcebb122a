package dev.saddler.atoms.internal.external;

import dev.saddler.Energy;
import dev.saddler.atoms.Calculator;
import dev.saddler.internal.algebra.Vectors;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The wrapper around every {@link ExternalEnergy}. It adds the journal and the rule for failed calls: a failure at one
 * point becomes NaN, which a search treats as a rejected step. A failure at the start, or too many in a row, ends the
 * search.
 *
 * <p>Failures replayed from the journal count too, so a resumed search ends where an uninterrupted one would. The
 * failure that ends a search is not journaled, so a repaired program is called again at that point.
 */
public final class OutsideCalculator implements Journaled {
    /** Each rejection shortens the step to 0.4 of its length, so the last try lies next to a point that worked. */
    private static final int FAILURES_IN_A_ROW = 8;

    /** The difference step in bond lengths. It is short enough for noise to show as an asymmetry of the Hessian. */
    private static final double SHORT_STEP = 2e-3;

    private final String who;
    private final ExternalEnergy source;
    private final Energy journaled;
    private boolean answered;
    private int failures;

    public OutsideCalculator(String who, ExternalEnergy source) {
        this(who, source, UnaryOperator.identity());
    }

    private OutsideCalculator(String who, ExternalEnergy source, UnaryOperator<Energy> journal) {
        this.who = who;
        this.source = source;
        journaled = journal.apply(this::ask);
    }

    @Override
    public Calculator through(UnaryOperator<Energy> journal) {
        return new OutsideCalculator(who, source, journal);
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        double energy = journaled.evaluate(x, gradient);
        answered |= Double.isFinite(energy);
        failures = Double.isFinite(energy) ? 0 : failures + 1;
        return energy;
    }

    @Override
    public Optional<Energy> inAnyCell() {
        return source.givesStress() ? Optional.of(this) : Optional.empty();
    }

    @Override
    public double differenceStep() {
        return source.keepsDensity() ? Journaled.super.differenceStep() : SHORT_STEP;
    }

    private double ask(double[] x, double[] gradient) {
        double energy = source.evaluate(x, gradient);
        if (Double.isFinite(energy) && Vectors.finite(gradient)) {
            return energy;
        }
        Cleanup.requireRunning();
        if (!answered) {
            throw Faults.of(
                    who + " gave no finite energy and gradient (NaN) at the start, so there is no step to take back."
                            + " Check the start and the calculator's settings.",
                    source.output());
        }
        if (failures + 1 >= FAILURES_IN_A_ROW) {
            throw Faults.of(
                    who + " gave no finite energy and gradient (NaN) " + (failures + 1) + " times in a row. Check its"
                            + " settings, then resume, or start again from the best point.",
                    source.output());
        }
        return Double.NaN;
    }
}
