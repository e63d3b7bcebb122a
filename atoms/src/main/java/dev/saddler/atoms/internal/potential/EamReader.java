package dev.saddler.atoms.internal.potential;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.Elements;
import dev.saddler.atoms.internal.LineParser;
import dev.saddler.internal.text.Numbers;
import dev.saddler.internal.text.Text;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Parses one of LAMMPS's EAM files: setfl ({@code eam/alloy}), its Finnis-Sinclair forms, or funcfl ({@code eam}). */
public final class EamReader extends LineParser {
    /** The format has three comment lines, but edited files often have blank lines or further comments. */
    private static final int MAX_HEADER_LINES = 100;

    private static final int MAX_ELEMENTS = 100;
    /** Published tables have up to some ten thousand values for each function. */
    private static final int MAX_VALUES = 1_000_000;
    /** In Å. Published tables reach about 7 Å. Far more indicates a wrong unit, and would list every pair of atoms. */
    private static final double MAX_CUTOFF = 30;
    /** In eV Å. funcfl tabulates an effective charge Z, with r φ = Z² · Hartree · Bohr, using these rounded values. */
    private static final double HARTREE_BOHR = 27.2 * 0.529;

    /** The words of the current line that have not been read. */
    private final Deque<String> rest = new ArrayDeque<>();

    private int densities;
    private int distances;

    public EamReader(String text, String source) {
        super(text, source);
    }

    public EamTables tables() {
        List<String> before = List.of();
        try {
            for (List<String> words = nextLine();
                    !words.isEmpty() && line < MAX_HEADER_LINES;
                    before = words, words = nextLine()) {
                if (isGrid(words) && !before.isEmpty() && before.get(0).matches("[0-9]{1,3}")) {
                    boolean named =
                            before.size() > 1 && Numbers.tryParse(before.get(1)).isEmpty();
                    EamTables tables = named ? setfl(before, words) : funcfl(before, words);
                    requireEnd();
                    return tables;
                }
            }
        } catch (InvalidInputException fault) {
            throw located(fault);
        }
        throw new InvalidInputException(
                source + " is no EAM table; an eam/alloy or eam/fs file has three lines of comment, the number of"
                        + " elements with their symbols, and then the five numbers Nrho, drho, Nr, dr and cutoff");
    }

    private static boolean isGrid(List<String> words) {
        return words.size() >= 5 && words.stream().limit(5).allMatch(EamReader::numeric);
    }

    private EamTables grid(List<String> elements, List<String> words) {
        densities = Numbers.parseInt(words.get(0));
        distances = Numbers.parseInt(words.get(2));
        var tables = new EamTables(
                elements, Numbers.parse(words.get(1)), Numbers.parse(words.get(3)), Numbers.parse(words.get(4)));
        if (Math.min(densities, distances) < PiecewiseCubics.MIN_VALUES
                || Math.max(densities, distances) > MAX_VALUES
                || !(tables.densityStep > 0 && tables.distanceStep > 0 && tables.cutoff > 0)
                || tables.cutoff > MAX_CUTOFF) {
            throw new InvalidInputException(
                    "the grid is out of range; give Nrho and Nr from " + PiecewiseCubics.MIN_VALUES + " to "
                            + MAX_VALUES + ", drho and dr above 0, and a cutoff up to " + MAX_CUTOFF + " Å");
        }
        return tables;
    }

    private EamTables setfl(List<String> names, List<String> grid) {
        int count = Integer.parseInt(names.get(0));
        if (count != names.size() - 1 || count > MAX_ELEMENTS) {
            throw new InvalidInputException("the line before declares " + count + " elements and names "
                    + (names.size() - 1) + "; make them agree, with at most " + MAX_ELEMENTS);
        }
        EamTables tables = grid(names.subList(1, names.size()), grid);
        if (grid.size() > 5 && numeric(grid.get(5))) {
            // eam/he gives the highest density as a sixth number.
            tables.lowestDensity = Numbers.parse(grid.get(5)) - (densities - 1) * tables.densityStep;
        }
        double alloy = (double) count * densities + (count + count * (count + 1) / 2.0) * distances;
        // eam/fs has a density for each two elements, so it is longer by count · (count − 1) tables.
        boolean sinclair = wordsLeft() > alloy + count * (count - 1) / 2.0 * distances;
        for (int from = 0; from < count; from++) {
            String element = Text.printable(tables.elements.get(from));
            skipTitle(element);
            tables.embedding[from] = PiecewiseCubics.through(values(densities, "the embedding function of " + element));
            for (int at = 0; at < count; at++) {
                tables.density[at][from] = at == 0 || sinclair
                        ? PiecewiseCubics.through(values(distances, "the density of " + element))
                        : tables.density[0][from];
            }
        }
        for (int i = 0; i < count; i++) {
            for (int j = 0; j <= i; j++) {
                tables.pair[i][j] = PiecewiseCubics.through(values(distances, "the pair functions"));
                tables.pair[j][i] = tables.pair[i][j];
            }
        }
        return tables;
    }

    private EamTables funcfl(List<String> title, List<String> grid) {
        EamTables tables = grid(List.of(Elements.symbol(Integer.parseInt(title.get(0)))), grid);
        // LAMMPS drops the last value of this table, but continues it linearly only from that value's density.
        double[] embedding = values(densities, "the embedding function");
        tables.densityGap = densities > PiecewiseCubics.MIN_VALUES ? 1 : 0;
        tables.embedding[0] = PiecewiseCubics.through(Arrays.copyOf(embedding, densities - tables.densityGap));
        tables.pair[0][0] = PiecewiseCubics.through(Arrays.stream(values(distances, "the effective charge"))
                .map(z -> HARTREE_BOHR * z * z)
                .toArray());
        tables.density[0][0] = PiecewiseCubics.through(values(distances, "the density"));
        return tables;
    }

    /** Skips an element's line with its atomic number, mass and lattice. */
    private void skipTitle(String element) {
        List<String> title = rest.isEmpty() ? nextLine() : List.of();
        if (title.size() < 2 || !title.get(0).matches("[0-9]{1,3}(\\.0*)?") || (title.size() > 4 && isGrid(title))) {
            throw new InvalidInputException("expected the line with the atomic number and mass of " + element
                    + "; check Nrho and Nr, and that the file is whole");
        }
    }

    private double[] values(int count, String what) {
        DoubleStream.Builder values = DoubleStream.builder();
        for (int i = 0; i < count; i++) {
            if (rest.isEmpty() && !rest.addAll(nextLine())) {
                throw new InvalidInputException("the file ends within " + what + ", after " + i + " of " + count
                        + " values; check that it is whole");
            }
            // Fortran drops the E of an exponent with three digits.
            String word = rest.remove();
            OptionalDouble value = Numbers.tryParse(word);
            values.add(
                    value.isPresent()
                            ? value.getAsDouble()
                            : Numbers.parse(word.replaceFirst("(?<=[0-9])(?=[-+][0-9]{3}$)", "e")));
        }
        return values.build().toArray();
    }

    private void requireEnd() {
        if (rest.isEmpty()) {
            rest.addAll(nextLine());
        }
        if (!rest.isEmpty() && Numbers.tryParse(rest.element()).isPresent()) {
            throw new InvalidInputException(
                    "values go on after the last pair function; check Nrho and Nr, and that the file is of the kind eam/alloy or eam/fs");
        }
    }

    private long wordsLeft() {
        return IntStream.range(line + 1, lines.length)
                .mapToLong(at -> words(lines[at]).size())
                .sum();
    }

    /** The words of the next line that has any; none at the end of the file. */
    private List<String> nextLine() {
        return nextWords(EamReader::words);
    }

    private static List<String> words(String row) {
        int comment = row.indexOf('#');
        return Text.words(comment < 0 ? row : row.substring(0, comment));
    }
}
