package dev.saddler.atoms.internal.io;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.Cell;
import dev.saddler.atoms.Structure;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.text.Numbers;
import dev.saddler.internal.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Parses a Turbomole {@code coord}: {@code $coord} with frozen atoms, {@code $eht}, and the cell of {@code $periodic}. */
final class TurbomoleReader extends FrameReader {
    private static final Pattern STATE = Pattern.compile("(charge|unpaired)\\s*=\\s*(\\S+)");

    TurbomoleReader(String text, String source) {
        super(text.toLowerCase(Locale.ROOT), source);
    }

    static boolean recognises(List<String> head) {
        return head.stream().anyMatch(row -> row.toLowerCase(Locale.ROOT).matches("\\$coord(\\s.*)?"));
    }

    @Override
    void read(Consumer<Frame> frames) {
        find("$coord");
        if (lines[line].contains("file=")) {
            throw new InvalidInputException("this Turbomole file only refers to its atoms; give the file coord");
        }
        boolean fractional = lines[line].contains("frac");
        double unit = fractional ? 1 : unit();
        var atoms = new AtomList();
        for (List<String> words = nextInGroup(); !words.isEmpty(); words = nextInGroup()) {
            double[] position = AtomList.position(words, 0);
            atoms.add(words.size() > 3 ? words.get(3) : "?", position);
            for (int axis = 0; axis < 3 && words.size() > 4 && words.get(4).equals("f"); axis++) {
                if (words.size() == 5 || words.get(5).indexOf("xyz".charAt(axis)) >= 0) {
                    atoms.freeze(axis);
                }
            }
        }
        frames.accept(atoms.frame(unit, plain -> withState(fractional ? inCell(withCell(plain)) : withCell(plain))));
    }

    private Structure withCell(Structure structure) {
        int rank = find("$periodic") ? argument() : 0;
        if (rank == 0) {
            return structure;
        }
        boolean lattice = find("$lattice");
        if (!lattice && !(rank == 3 && find("$cell"))) {
            throw new InvalidInputException("the structure is periodic; give its vectors as $lattice");
        }
        double unit = unit();
        List<double[]> rows = new ArrayList<>();
        for (List<String> words = nextInGroup(); !words.isEmpty(); words = nextInGroup()) {
            rows.add(words.stream().mapToDouble(Numbers::parse).toArray());
        }
        if (lattice ? rows.size() != rank : rows.size() != 1 || rows.get(0).length != 6) {
            throw new InvalidInputException("the cell does not fit $periodic " + rank
                    + "; give $lattice one vector for each direction, or $cell three lengths and three angles");
        }
        return lattice
                ? periodic(structure, rows, unit)
                : structure.withCell(cellOf(
                        Vectors.scale(Arrays.copyOf(rows.get(0), 3), unit), Arrays.copyOfRange(rows.get(0), 3, 6)));
    }

    private static Structure inCell(Structure fractions) {
        Cell cell = fractions
                .cell()
                .filter(given -> given.periodic(2))
                .orElseThrow(() ->
                        new InvalidInputException("fractional coordinates need $periodic 3; give Cartesian ones"));
        double[] given = fractions.positions();
        double[] x = new double[given.length];
        Arrays.setAll(
                x,
                i -> IntStream.range(0, 3)
                        .mapToDouble(k -> given[i - i % 3 + k] * cell.vector(k)[i % 3])
                        .sum());
        return fractions.withPositions(x);
    }

    /** {@code $chrg} and {@code $spin} are xtb's, and its spin is the number of unpaired electrons. */
    private Structure withState(Structure given) {
        Structure structure = find("$chrg") ? given.withCharge(argument()) : given;
        structure = find("$spin") ? structure.withMultiplicity(argument() + 1) : structure;
        for (Matcher key = STATE.matcher(find("$eht") ? lines[line] : ""); key.find(); ) {
            int value = Numbers.parseInt(key.group(2));
            structure =
                    key.group(1).equals("charge") ? structure.withCharge(value) : structure.withMultiplicity(value + 1);
        }
        return structure;
    }

    /** Goes to the line of a group, if there is one. */
    private boolean find(String group) {
        OptionalInt found = IntStream.range(0, lines.length)
                .filter(at -> Text.words(lines[at]).indexOf(group) == 0)
                .findFirst();
        line = found.orElse(line);
        return found.isPresent();
    }

    private int argument() {
        return Numbers.parseInt(lines[line].strip().replaceFirst("^\\S+", ""));
    }

    private double unit() {
        return lines[line].contains("ang") ? 1 : BOHR;
    }

    private List<String> nextInGroup() {
        List<String> words = nextWords(row -> Text.words(row.split("#", 2)[0]));
        return words.isEmpty() || words.get(0).startsWith("$") ? List.of() : words;
    }
}
