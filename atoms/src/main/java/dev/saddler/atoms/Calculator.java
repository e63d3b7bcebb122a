package dev.saddler.atoms;

import dev.saddler.Energy;
import dev.saddler.Hessian;
import java.util.Optional;

/**
 * The energy of one set of atoms as a function of all 3N coordinates, frozen ones too. It serves one thread at a time.
 * The defaults describe an outside program that works in eV and Å.
 */
public interface Calculator extends Energy, AutoCloseable {
    /** Exact Hessian products, if there are any. They need hold only for vectors that leave frozen atoms in place, and in the rows of the other atoms. */
    default Optional<Hessian> hessian() {
        return Optional.empty();
    }

    /** Whether calls dominate the time of a search. Such forces are taken to be noisy too. */
    default boolean costly() {
        return true;
    }

    /** A short bond's length, in the unit of the positions. Atoms at a small part of it overlap. */
    default double bondLength() {
        return 1;
    }

    /** Whether the units are a model's own, and not eV and Å. Temperatures are then energies, and the lightest mass is 1. */
    default boolean reducedUnits() {
        return false;
    }

    /** Frees what {@link Potential#bind} took for this calculator alone. */
    @Override
    default void close() {}
}
