package dev.saddler.atoms;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.internal.AtomLabels;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * A constraint that fixes a bond length, an angle or a dihedral during a search. Atoms are counted from 0. Immutable.
 */
public final class Hold {
    private final int[] atoms;
    private final OptionalDouble value;

    private Hold(int[] atoms, OptionalDouble value) {
        this.atoms = atoms;
        this.value = value;
    }

    /**
     * Keeps the distance of two atoms, the angle of three or the dihedral of four as it is at the start. In a periodic
     * cell, each atom is the image nearest to the one before it.
     */
    public static Hold of(int... atoms) {
        if (atoms.length < 2
                || atoms.length > 4
                || Arrays.stream(atoms).distinct().count() < atoms.length) {
            throw new InvalidInputException(
                    AtomLabels.of(atoms) + " is no bond, angle or dihedral; name two, three or four different atoms");
        }
        return new Hold(atoms.clone(), OptionalDouble.empty());
    }

    /** Keeps it at this length, or at this angle in degrees. The start is moved there first. */
    public Hold at(double value) {
        if (!Double.isFinite(value) || (atoms.length < 4 && value <= 0) || (atoms.length == 3 && value >= 180)) {
            throw new InvalidInputException(AtomLabels.of(atoms) + " cannot be held at " + value
                    + "; give a length above 0, an angle between 0 and 180 degrees, or any dihedral");
        }
        return new Hold(atoms, OptionalDouble.of(atoms.length == 2 ? value : Math.toRadians(value)));
    }

    int[] atoms() {
        return atoms;
    }

    /** The length, or the angle in radians. */
    OptionalDouble value() {
        return value;
    }
}
