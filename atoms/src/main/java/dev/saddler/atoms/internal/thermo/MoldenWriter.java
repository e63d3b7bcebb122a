package dev.saddler.atoms.internal.thermo;

import dev.saddler.atoms.Structure;
import dev.saddler.internal.algebra.Vectors;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Formats vibrations for Molden, Jmol and Avogadro. The format's coordinates are in Bohr. */
public final class MoldenWriter {
    private MoldenWriter() {}

    /** {@code modes} has 3N Cartesian displacements for each wavenumber. An imaginary wavenumber is negative. */
    public static String format(Structure structure, double[] wavenumbers, List<double[]> modes) {
        double[] x = Vectors.scale(structure.positions(), 1 / Constants.BOHR);
        var text = new StringBuilder("[Molden Format]\n[Atoms] AU\n");
        for (int atom = 0; atom < structure.size(); atom++) {
            text.append(structure.symbol(atom))
                    .append(' ')
                    .append(atom + 1)
                    .append(' ')
                    .append(structure.atomicNumber(atom));
            appendTriple(text, x, atom);
        }
        text.append("[FREQ]\n");
        Arrays.stream(wavenumbers).forEach(wavenumber -> text.append(String.format(Locale.ROOT, "%.3f\n", wavenumber)));
        text.append("[FR-COORD]\n");
        for (int atom = 0; atom < structure.size(); atom++) {
            appendTriple(text.append(structure.symbol(atom)), x, atom);
        }
        text.append("[FR-NORM-COORD]\n");
        for (int k = 0; k < modes.size(); k++) {
            text.append("vibration ").append(k + 1).append('\n');
            for (int atom = 0; atom < structure.size(); atom++) {
                appendTriple(text, modes.get(k), atom);
            }
        }
        return text.toString();
    }

    private static void appendTriple(StringBuilder text, double[] values, int atom) {
        for (int c = 0; c < 3; c++) {
            text.append(' ')
                    .append(BigDecimal.valueOf(Math.round(values[3 * atom + c] * 1e6), 6)
                            .toPlainString());
        }
        text.append('\n');
    }
}
