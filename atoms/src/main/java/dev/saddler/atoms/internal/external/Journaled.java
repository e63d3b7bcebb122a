package dev.saddler.atoms.internal.external;

import dev.saddler.Energy;
import dev.saddler.atoms.Calculator;
import java.util.function.UnaryOperator;

/** A calculator whose calls are costly enough to be recorded in a journal, and replayed when a run resumes. */
public interface Journaled extends Calculator {
    /** The same calculator, with each call to its program wrapped by {@code journal}. */
    Calculator through(UnaryOperator<Energy> journal);

    /** Wraps a calculator that is {@code Journaled}, and returns any other unchanged. */
    static Calculator through(Calculator calculator, UnaryOperator<Energy> journal) {
        return calculator instanceof Journaled outside ? outside.through(journal) : calculator;
    }
}
