package dev.saddler.atoms.internal.thermo;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.internal.LineParser;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.text.Numbers;
import dev.saddler.internal.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Parses the Hessian of xtb's or Turbomole's {@code hessian}, ORCA's {@code .hess} or Gaussian's {@code .fchk}. */
public final class HessianReader extends LineParser {
    /** Eh/a₀² in eV/Å². */
    private static final double ATOMIC = 27.211386245988 / (Constants.BOHR * Constants.BOHR);

    /**
     * A Hessian in eV/Å².
     *
     * @param rows all its elements, one row after another
     * @param positions the atoms for which it was computed, in Å, if the file has them
     */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    public record Matrix(double[] rows, Optional<double[]> positions) {}

    public HessianReader(String text, String source) {
        super(text, source);
    }

    public Matrix matrix() {
        boolean gaussian = find("Cartesian Force Constants");
        if (!gaussian && !find("$hessian")) {
            throw new InvalidInputException(
                    source + " has no Hessian; give a .npy file, xtb's hessian, ORCA's .hess, or the"
                            + " .fchk of a Gaussian job that computed frequencies");
        }
        try {
            return gaussian ? gaussian() : Text.words(nextRow(line)).size() == 1 ? orca() : turbomole();
        } catch (InvalidInputException fault) {
            throw located(fault);
        }
    }

    /** The lower triangle, by rows. */
    private Matrix gaussian() {
        double[] lower = array();
        int size = (int) Math.sqrt(2.0 * lower.length);
        if (size * (size + 1L) / 2 != lower.length) {
            throw new InvalidInputException(
                    lower.length + " force constants make no triangle; check that the file is whole");
        }
        double[] rows = new double[size * size];
        Arrays.setAll(rows, k -> {
            int row = Math.max(k / size, k % size);
            return ATOMIC * lower[row * (row + 1) / 2 + Math.min(k / size, k % size)];
        });
        return new Matrix(
                rows,
                find("Current cartesian coordinates")
                        ? Optional.of(Vectors.scale(array(), Constants.BOHR))
                        : Optional.empty());
    }

    /** The numbers of the current section of an fchk, whose heading ends in their count. */
    private double[] array() {
        int count = Numbers.parseInt(lines[line].substring(lines[line].indexOf('=') + 1));
        DoubleStream.Builder values = DoubleStream.builder();
        for (int read = 0; read < count; ) {
            List<String> words = next();
            words.forEach(word -> values.add(Numbers.parse(word)));
            read += words.size();
        }
        return values.build().toArray();
    }

    /** The size, and then blocks of columns: a line of their numbers, and a numbered line for each row. */
    private Matrix orca() {
        int size = Numbers.parseInt(next().get(0));
        if (size < 1
                || (long) size * size
                        > Arrays.stream(lines).mapToLong(String::length).sum()) {
            throw new InvalidInputException(
                    "the file cannot hold a Hessian of " + size + " rows; check that it is whole");
        }
        double[] rows = new double[size * size];
        for (int first = 0, width; first < size; first += width) {
            width = next().size();
            for (int row = 0; row < size; row++) {
                List<String> words = next();
                if (words.size() != width + 1 || first + width > size || Numbers.parseInt(words.get(0)) != row) {
                    throw new InvalidInputException(
                            "expected row " + row + " with " + width + " values; check that the file is whole");
                }
                for (int k = 0; k < width; k++) {
                    rows[row * size + first + k] = ATOMIC * Numbers.parse(words.get(1 + k));
                }
            }
        }
        if (!find("$atoms")) {
            return new Matrix(rows, Optional.empty());
        }
        DoubleStream.Builder positions = DoubleStream.builder();
        for (int atom = Numbers.parseInt(next().get(0)); atom > 0; atom--) {
            next().stream().skip(2).forEach(word -> positions.add(Constants.BOHR * Numbers.parse(word)));
        }
        return new Matrix(rows, Optional.of(positions.build().toArray()));
    }

    /** All elements by rows, up to the next group. Turbomole begins each line with whole numbers, and xtb does not. */
    private Matrix turbomole() {
        DoubleStream.Builder values = DoubleStream.builder();
        for (List<String> words = nextWords(Text::words);
                !words.isEmpty() && !words.get(0).startsWith("$");
                words = nextWords(Text::words)) {
            words.stream()
                    .dropWhile(word -> word.matches("[1-9][0-9]*"))
                    .forEach(word -> values.add(ATOMIC * Numbers.parse(word)));
        }
        return new Matrix(values.build().toArray(), Optional.empty());
    }

    private String nextRow(int after) {
        return Arrays.stream(lines, after + 1, lines.length)
                .filter(row -> !row.isBlank())
                .findFirst()
                .orElse("");
    }

    private List<String> next() {
        List<String> words = nextWords(Text::words);
        if (words.isEmpty()) {
            throw new InvalidInputException("the file ends within the Hessian; check that it is whole");
        }
        return words;
    }

    private boolean find(String heading) {
        OptionalInt found = IntStream.range(0, lines.length)
                .filter(at -> lines[at].strip().startsWith(heading))
                .findFirst();
        line = found.orElse(line);
        return found.isPresent();
    }
}
