package dev.saddler.atoms.internal.external;

import dev.saddler.Energy;
import dev.saddler.atoms.Calculator;
import java.util.function.UnaryOperator;

/** A calculator whose answers are worth keeping. */
public interface Journaled extends Calculator {
    /** The same calculator, which asks its program through {@code journal}. */
    Calculator through(UnaryOperator<Energy> journal);

    /** Puts a journal in front of a calculator that is another program, and returns any other as it is. */
    static Calculator through(Calculator calculator, UnaryOperator<Energy> journal) {
        return calculator instanceof Journaled outside ? outside.through(journal) : calculator;
    }
}
