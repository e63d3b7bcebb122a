package dev.saddler.atoms.internal.external.xtb;

import java.util.Arrays;

/**
 * A molecule as xtb gets it.
 *
 * @param numbers the atomic numbers
 * @param reference the positions in Å from which GFN-FF derives its topology
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and the arrays are never changed.
record XtbMolecule(int[] numbers, int charge, int unpaired, double[] reference) {
    /** The molecule as one list of numbers, from which {@link #decode} makes it again. */
    double[] encode() {
        double[] code = new double[2 + numbers.length + reference.length];
        code[0] = charge;
        code[1] = unpaired;
        for (int atom = 0; atom < numbers.length; atom++) {
            code[2 + atom] = numbers[atom];
        }
        System.arraycopy(reference, 0, code, 2 + numbers.length, reference.length);
        return code;
    }

    static XtbMolecule decode(double[] code) {
        int[] numbers = new int[(code.length - 2) / 4];
        for (int atom = 0; atom < numbers.length; atom++) {
            numbers[atom] = (int) code[2 + atom];
        }
        return new XtbMolecule(
                numbers, (int) code[0], (int) code[1], Arrays.copyOfRange(code, 2 + numbers.length, code.length));
    }
}
