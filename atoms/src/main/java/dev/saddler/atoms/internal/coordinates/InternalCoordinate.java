package dev.saddler.atoms.internal.coordinates;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.internal.AtomLabels;
import dev.saddler.atoms.internal.geometry.FreeCoordinates;
import dev.saddler.atoms.internal.geometry.Lattice;
import dev.saddler.atoms.internal.geometry.Vectors3;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The bond length, angle or dihedral of two, three or four given atoms, as a function of the free coordinates. */
public final class InternalCoordinate {
    private final int[] atoms;
    private final FreeCoordinates free;
    /** For each atom, the lattice shift to its image that was nearest to the preceding atom at the start. */
    private final double[] shifts;

    public InternalCoordinate(int[] atoms, double[] start, FreeCoordinates free, Lattice lattice) {
        this.atoms = atoms;
        this.free = free;
        if (Arrays.stream(atoms).anyMatch(atom -> atom < 0 || 3 * atom >= start.length)) {
            throw new InvalidInputException(
                    AtomLabels.of(atoms) + " names an atom that is not there; the structure has " + start.length / 3);
        }
        if (IntStream.range(0, 3 * atoms.length).noneMatch(i -> free.isFree(3 * atoms[i / 3] + i % 3))) {
            throw new InvalidInputException(
                    "the atoms " + AtomLabels.of(atoms) + " are all frozen; free one of them, or leave the option out");
        }
        shifts = new double[3 * atoms.length];
        for (int k = 1; k < atoms.length; k++) {
            double[] direct = Vectors3.between(start, atoms[k - 1], atoms[k]);
            double[] nearest = direct.clone();
            lattice.minimumImage(nearest, 0);
            for (int c = 0; c < 3; c++) {
                shifts[3 * k + c] = shifts[3 * k - 3 + c] + nearest[c] - direct[c];
            }
        }
    }

    String name() {
        return AtomLabels.of(atoms);
    }

    int length() {
        return atoms.length;
    }

    /**
     * Returns the value at 3N positions, and overwrites {@code gradient} with its derivatives by the free coordinates.
     */
    public double evaluate(double[] positions, double[] gradient) {
        double[] x = unwrapped(positions);
        double[] own = new double[x.length];
        double value = atoms.length == 2
                ? PrimitiveInternals.bond(x, own)
                : atoms.length == 3 ? PrimitiveInternals.angle(x, own) : PrimitiveInternals.dihedral(x, own);
        double[] all = new double[positions.length];
        for (int k = 0; k < atoms.length; k++) {
            System.arraycopy(own, 3 * k, all, 3 * atoms[k], 3);
        }
        free.gather(all, gradient);
        return value;
    }

    /** The smallest sine of the angles between consecutive bonds; 1 for a single bond. */
    double minSine(double[] positions) {
        double[] x = unwrapped(positions);
        double least = 1;
        for (int at = 0; at + 9 <= x.length; at += 3) {
            least = Math.min(
                    least, Math.sin(PrimitiveInternals.angle(Arrays.copyOfRange(x, at, at + 9), new double[9])));
        }
        return least;
    }

    private double[] unwrapped(double[] positions) {
        double[] x = new double[shifts.length];
        Arrays.setAll(x, i -> positions[3 * atoms[i / 3] + i % 3] + shifts[i]);
        return x;
    }
}
