package dev.saddler.atoms.internal.bonds;

import dev.saddler.atoms.Elements;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.geometry.Vectors3;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The usual length rₑ of a single bond between each two atoms of a molecule, in Å: the sum of their covalent radii. */
public final class BondLengths {
    /** The bond of H₂ is a fifth longer than two radii of hydrogen. */
    private static final double DIHYDROGEN = 0.74;

    private final int[] numbers;
    private final double[] radii;

    /** All atoms must be real elements. */
    public BondLengths(int[] atomicNumbers) {
        numbers = atomicNumbers;
        radii = Arrays.stream(numbers).mapToDouble(Elements::covalentRadius).toArray();
    }

    public static BondLengths of(Structure structure) {
        return new BondLengths(IntStream.range(0, structure.size())
                .map(structure::atomicNumber)
                .toArray());
    }

    public int size() {
        return numbers.length;
    }

    public int atomicNumber(int atom) {
        return numbers[atom];
    }

    public double between(int i, int j) {
        return numbers[i] == 1 && numbers[j] == 1 ? DIHYDROGEN : radii[i] + radii[j];
    }

    /** r/rₑ at 3N positions. */
    public double stretch(double[] x, int i, int j) {
        return Math.sqrt(Vectors3.squaredDistance(x, i, j)) / between(i, j);
    }
}
