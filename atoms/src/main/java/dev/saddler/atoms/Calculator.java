package dev.saddler.atoms;

import dev.saddler.Energy;
import dev.saddler.Hessian;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The energy of one set of atoms as a function of all 3N coordinates, frozen ones too. It serves one thread at a time.
 * The defaults describe an outside program that works in eV and Å.
 */
public interface Calculator extends Energy, AutoCloseable {
    /**
     * Exact Hessian-vector products on all 3N coordinates, if available. They need to be correct only for vectors that
     * are zero on frozen atoms, and only in the rows of the other atoms.
     */
    default Optional<Hessian> hessian() {
        return Optional.empty();
    }

    /** Whether calls dominate the time of a search. The forces are then also assumed to be noisy. */
    default boolean costly() {
        return true;
    }

    /**
     * The shortest step of a costly calculator's gradient differences, in bond lengths. A code that starts its SCF from the
     * last density barely updates it after a shorter step than the default, and then shows curvatures that are too high.
     */
    default double differenceStep() {
        return 0.01;
    }

    /** The length of a short bond, in the unit of the positions. Atoms closer than 0.3 of it are refused. */
    default double bondLength() {
        return 1;
    }

    /**
     * The distance beyond which two atoms do not interact, if it is known. Groups of atoms that are further apart, or as
     * far from their periodic images, move freely. If it is unknown, the range of a costly calculator is estimated from
     * the sizes of the atoms, and that of any other is taken to be infinite.
     */
    default OptionalDouble range() {
        return OptionalDouble.empty();
    }

    /**
     * Whether the model has reduced units instead of eV and Å. Temperatures are then energies, and the lightest mass is
     * 1.
     */
    default boolean reducedUnits() {
        return false;
    }

    /** Releases what {@link Potential#bind} acquired for this calculator alone. */
    @Override
    default void close() {}

    /**
     * The same energy in any cell that is periodic along three vectors, if the calculator gives the stress. Its point has the
     * 3N positions and then the cell's vectors. Its gradient has ∂E/∂x and then ∂E/∂ε by rows, the stress times the volume.
     */
    default Optional<Energy> inAnyCell() {
        return Optional.empty();
    }
}
