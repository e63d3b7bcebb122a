package dev.saddler.atoms.internal.external;

import dev.saddler.Energy;

/**
 * The transport to another program, for one search. This is all that a new program has to implement: its {@code
 * Potential.bind} returns {@code new OutsideCalculator(name, transport)}, which adds the journal and the rule for
 * failed calls.
 *
 * <p>{@code evaluate} takes 3N positions in Å, and gives the energy in eV and the gradient in eV/Å. A result that is
 * not finite means that the program failed at this point only. A failure of the program itself is thrown, with the
 * wording of {@link Faults}.
 */
public interface ExternalEnergy extends Energy {
    /** Whether the program is likely to start each SCF from the last density, which calls for longer differences. */
    default boolean keepsDensity() {
        return false;
    }

    /** The end of the program's diagnostic output for its last call, for error messages; empty if there is none. */
    default String output() {
        return "";
    }

    /** Whether it also answers points that end in a cell, as {@link dev.saddler.atoms.Calculator#inAnyCell} has them. */
    default boolean givesStress() {
        return false;
    }
}
