package dev.saddler.atoms.internal.io;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.Cell;
import dev.saddler.atoms.Elements;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.HeapLimits;
import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.text.Numbers;
import dev.saddler.internal.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Parses the text of one POSCAR, or the frames of an XDATCAR. */
public final class PoscarReader extends FrameReader {
    /** A component below this fraction of its vector's length counts as a rounded zero. */
    private static final double ROUNDING = 1e-6;

    /** The length of text that {@link #recognises} examines: enough for the title and the cell. */
    private static final int HEADER_CHARACTERS = 8192;

    private static final int WRAPPED = 20;

    PoscarReader(String text, String source) {
        super(text, source);
    }

    /** Looks for cell vectors, lines of exactly three numbers, where an XYZ file has atoms of four words or more. */
    public static boolean recognises(String text) {
        List<List<String>> head = Text.clean(text.substring(0, Math.min(text.length(), HEADER_CHARACTERS)))
                .lines()
                .filter(row -> !row.isBlank())
                .limit(5)
                .map(PoscarReader::words)
                .toList();
        return head.stream()
                        .skip(2)
                        .filter(words -> words.size() == 3 && words.stream().allMatch(PoscarReader::numeric))
                        .count()
                >= 2;
    }

    /** What precedes the atoms. An XDATCAR has it again before each frame if its cell changes. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Header(String title, double[] scale, Cell cell, PoscarGroups groups) {}

    @Override
    void read(Consumer<Frame> frames) {
        Header header = header(title());
        boolean trajectory = configurationFollows();
        frames.accept(frame(header));
        while (trajectory && line + 1 < lines.length) {
            header = configurationFollows() ? header : header(lines[++line].strip());
            frames.accept(frame(header));
        }
    }

    private boolean configurationFollows() {
        return Arrays.stream(lines, line + 1, lines.length)
                .filter(row -> !row.isBlank())
                .findFirst()
                .filter(row -> row.toLowerCase(Locale.ROOT).contains("configuration"))
                .isPresent();
    }

    private Frame frame(Header header) {
        Structure structure = atoms(header.groups.symbols(), header.cell, header.scale);
        Map<String, String> info =
                new LinkedHashMap<>(header.title.isEmpty() ? Map.of() : Map.of("comment", header.title));
        info.putAll(header.groups.info(structure));
        return new Frame(structure.withInfo(info), List.of());
    }

    private Header header(String title) {
        double[] scale = scale();
        double[] vectors = new double[9];
        for (int axis = 0; axis < 3; axis++) {
            System.arraycopy(triple(next("a cell vector")), 0, vectors, 3 * axis, 3);
        }
        boolean[] periodic = {true, true, true};
        Cell raw = Cell.of(vectors, periodic);
        if (scale[0] < 0) {
            double volume = Math.abs(Vectors3.dot(vectors, 0, Vectors3.cross(raw.vector(1), raw.vector(2)), 0));
            Arrays.fill(scale, Math.cbrt(-scale[0] / volume));
        }
        Arrays.setAll(vectors, i -> vectors[i] * scale[i % 3]);
        return new Header(title, scale, Cell.of(vectors, periodic), groups(title));
    }

    /** The first line, which may be blank, or follow blank ones. */
    private String title() {
        int[] filled = IntStream.range(0, lines.length)
                .filter(at -> !lines[at].isBlank())
                .limit(5)
                .toArray();
        boolean absent = filled.length == 5
                && filled[0] > 0
                && words(lines[filled[0]]).stream().allMatch(PoscarReader::numeric)
                && words(lines[filled[1]]).size() == 3;
        line = filled.length == 0 || absent ? 0 : filled[0];
        return lines[line].strip();
    }

    /** The scale factors for x, y and z. If they are negative, each is minus the cell's volume. */
    private double[] scale() {
        List<String> words = next("the scale");
        boolean three = words.size() >= 3 && numeric(words.get(1));
        double[] scale = three ? triple(words) : triple(Collections.nCopies(3, words.get(0)));
        if (Arrays.stream(scale).anyMatch(factor -> factor == 0 || (three && factor < 0))) {
            throw new InvalidInputException(
                    "the scale is out of range; give one or three factors above 0, or minus the cell's volume");
        }
        return scale;
    }

    /** VASP wraps the lines of elements and of counts after 20 groups. */
    private PoscarGroups groups(String title) {
        List<String> words = next("the elements");
        boolean named = !numeric(words.get(0));
        List<String> names = new ArrayList<>(named ? List.of() : Text.words(title));
        while (!numeric(words.get(0))) {
            names.addAll(words);
            words = next("the number of atoms of each element");
        }
        List<String> counts =
                new ArrayList<>(words.stream().takeWhile(PoscarReader::numeric).toList());
        while (named && counts.size() < names.size() && counts.size() % WRAPPED == 0) {
            counts.addAll(next("the number of atoms of each element"));
        }
        boolean fits = named
                ? names.size() == counts.size()
                : names.size() >= counts.size()
                        && names.stream()
                                .limit(counts.size())
                                .allMatch(name -> !numeric(name) && Elements.atomicNumber(name) > 0);
        if (!fits) {
            throw new InvalidInputException(
                    "these counts of atoms have no matching line of elements; put one symbol for each count on the line above");
        }
        List<Integer> sizes = new ArrayList<>();
        long atoms = 0;
        for (int kind = 0; kind < counts.size(); kind++) {
            int count = Numbers.parseInt(counts.get(kind));
            atoms += count;
            HeapLimits.requireAtoms(atoms);
            if (count < 0 || atoms > lines.length - line) {
                throw new InvalidInputException("the file does not hold " + count + " atoms of "
                        + Text.quote(names.get(kind)) + "; correct the count, and check that the file is whole");
            }
            sizes.add(count);
        }
        return new PoscarGroups(names.subList(0, sizes.size()), sizes);
    }

    private Structure atoms(List<String> symbols, Cell cell, double[] scale) {
        String mode = next("Direct or Cartesian").get(0).toLowerCase(Locale.ROOT);
        boolean selective = mode.startsWith("s");
        mode = selective ? next("Direct or Cartesian").get(0).toLowerCase(Locale.ROOT) : mode;
        if (!Character.isLetter(mode.charAt(0))) {
            throw new InvalidInputException(
                    "expected Direct or Cartesian, but found " + Text.quote(mode) + "; add that line");
        }
        boolean cartesian = mode.startsWith("c") || mode.startsWith("k");
        double[] positions = new double[3 * symbols.size()];
        boolean[] free = new boolean[positions.length];
        Arrays.fill(free, true);
        for (int at = 0; at < positions.length; at += 3) {
            List<String> words = next("atom " + (at / 3 + 1) + " of " + symbols.size());
            double[] given = triple(words);
            for (int c = 0; c < 3; c++) {
                positions[at + c] = cartesian
                        ? given[c] * scale[c]
                        : given[0] * cell.vector(0)[c] + given[1] * cell.vector(1)[c] + given[2] * cell.vector(2)[c];
            }
            if (selective) {
                System.arraycopy(freeAxes(words, cell), 0, free, at, 3);
            }
        }
        return Structure.of(symbols, positions).withCell(cell).withFree(free);
    }

    private static boolean[] freeAxes(List<String> words, Cell cell) {
        if (words.size() < 6) {
            throw new InvalidInputException(
                    "the atom lacks its flags; with Selective dynamics, give T or F three times after the position");
        }
        boolean[] along = {XyzReader.flag(words.get(3)), XyzReader.flag(words.get(4)), XyzReader.flag(words.get(5))};
        return axes(cell, along)
                .orElseThrow(
                        () -> new InvalidInputException(
                                "the atom is free only along cell vectors that are skew to x, y and z, and only Cartesian coordinates can be frozen; free or freeze the whole atom, or turn the cell"));
    }

    private static double[] triple(List<String> words) {
        if (words.size() < 3) {
            throw new InvalidInputException(
                    "the line has " + words.size() + " values; give three numbers with spaces between them");
        }
        return words.stream().limit(3).mapToDouble(Numbers::parse).toArray();
    }

    private List<String> next(String what) {
        List<String> words = nextWords(PoscarReader::words);
        if (words.isEmpty()) {
            throw new InvalidInputException("the file ends before " + what + "; check that it is whole");
        }
        return words;
    }

    private static List<String> words(String row) {
        return Text.words(row.split("[!#]", 2)[0]);
    }

    /** The Cartesian axes that span the same space as the chosen cell vectors, if there are such axes. */
    public static Optional<boolean[]> axes(Cell cell, boolean[] along) {
        boolean[] axes = new boolean[3];
        int surplus = 0;
        for (int axis = 0; axis < 3; axis++) {
            if (along[axis]) {
                surplus--;
                double[] vector = cell.vector(axis);
                for (int c = 0; c < 3; c++) {
                    if (!axes[c] && Math.abs(vector[c]) > ROUNDING * Vectors.norm(vector)) {
                        axes[c] = true;
                        surplus++;
                    }
                }
            }
        }
        return surplus == 0 ? Optional.of(axes) : Optional.empty();
    }
}
