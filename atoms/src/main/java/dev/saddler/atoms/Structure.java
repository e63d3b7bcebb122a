package dev.saddler.atoms;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.internal.Column;
import dev.saddler.atoms.internal.HeapLimits;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Atoms with their positions, and optionally a cell, frozen coordinates, a charge, a multiplicity and the other keys
 * and columns of their file. Atoms are counted from 0.
 *
 * <p>Immutable. Each {@code with} method returns a changed copy, and throws {@link InvalidInputException} on an array
 * of the wrong length.
 */
public final class Structure {
    /** The most atoms in one structure. A search on so many takes several gigabytes. */
    public static final int MOST_ATOMS = HeapLimits.MOST_ATOMS;

    private final Parts parts;

    private Structure(Parts parts) {
        this.parts = parts;
    }

    /**
     * Free atoms without a cell.
     *
     * @param symbols labels that {@link Elements#atomicNumber} reads, or any other words
     * @param positions x, y and z of each atom in turn
     */
    public static Structure of(List<String> symbols, double[] positions) {
        if (symbols.isEmpty()) {
            throw new InvalidInputException("the structure has no atoms; give at least one");
        }
        HeapLimits.requireAtoms(symbols.size());
        Parts parts = new Parts();
        parts.symbols = symbols.toArray(new String[0]);
        parts.atomicNumbers = new int[symbols.size()];
        for (int atom = 0; atom < symbols.size(); atom++) {
            boolean repeated = atom > 0 && parts.symbols[atom].equals(parts.symbols[atom - 1]);
            int number = repeated ? parts.atomicNumbers[atom - 1] : Elements.atomicNumber(parts.symbols[atom]);
            parts.atomicNumbers[atom] = number;
            if (number > 0) {
                parts.symbols[atom] = Elements.symbol(number);
            }
        }
        parts.free = new boolean[3 * symbols.size()];
        Arrays.fill(parts.free, true);
        return new Structure(parts).withPositions(positions);
    }

    /** The number of atoms. */
    public int size() {
        return parts.symbols.length;
    }

    /** x, y and z of each atom in turn. */
    public double[] positions() {
        return parts.positions.clone();
    }

    /** The element's usual symbol, or the label as given if it names no element. */
    public String symbol(int atom) {
        return parts.symbols[atom];
    }

    /** The atomic number; 0 if the label names no element. */
    public int atomicNumber(int atom) {
        return parts.atomicNumbers[atom];
    }

    /**
     * Each atom's mass in daltons: from the file's {@code masses} column, or else its element's, or else 1.
     *
     * @throws InvalidInputException if the column holds anything but one positive number for each atom
     */
    public double[] masses() {
        Optional<Column> given = parts.columns.stream()
                .filter(column -> column.name().matches("(?i)mass(es)?"))
                .findFirst();
        double[] masses = new double[size()];
        for (int atom = 0; atom < masses.length; atom++) {
            masses[atom] = given.isPresent()
                    ? Numbers.tryParse(given.get().cells().get(atom)).orElse(0)
                    : atomicNumber(atom) > 0 ? Elements.mass(atomicNumber(atom)) : 1;
            if (!(masses[atom] > 0)
                    || given.filter(column -> column.width() != 1).isPresent()) {
                throw new InvalidInputException(
                        "the column masses is wrong at atom " + (atom + 1) + "; give each atom one mass above 0");
            }
        }
        return masses;
    }

    public Optional<Cell> cell() {
        return Optional.ofNullable(parts.cell);
    }

    /** For each of the 3N coordinates, whether it may move. */
    public boolean[] free() {
        return parts.free.clone();
    }

    public Optional<String> name() {
        return Optional.ofNullable(parts.name);
    }

    /** The total charge in units of e, if one was given. */
    public OptionalInt charge() {
        return parts.charge;
    }

    /** The spin multiplicity 2S + 1, if one was given. */
    public OptionalInt multiplicity() {
        return parts.multiplicity;
    }

    /** The other keys of the file's comment line, in their order. Free text is under {@code comment}. */
    public Map<String, String> info() {
        return Collections.unmodifiableMap(parts.info);
    }

    public Structure withPositions(double[] positions) {
        requireCoordinates("positions", positions.length);
        if (!Vectors.finite(positions)) {
            throw new InvalidInputException("a position is not finite; check its size and the scale");
        }
        return with(copy -> copy.positions = positions.clone());
    }

    /** Some of the atoms, counted from 0, with their columns and all else. */
    public Structure select(int... atoms) {
        Structure some = of(Arrays.stream(atoms).mapToObj(this::symbol).toList(), new double[3 * atoms.length]);
        return with(copy -> {
            copy.symbols = some.parts.symbols;
            copy.atomicNumbers = some.parts.atomicNumbers;
            copy.positions = new double[3 * atoms.length];
            copy.free = new boolean[3 * atoms.length];
            for (int i = 0; i < atoms.length; i++) {
                System.arraycopy(parts.positions, 3 * atoms[i], copy.positions, 3 * i, 3);
                System.arraycopy(parts.free, 3 * atoms[i], copy.free, 3 * i, 3);
            }
            copy.columns =
                    parts.columns.stream().map(column -> column.select(atoms)).toList();
        });
    }

    public Structure withCell(Cell cell) {
        return with(copy -> copy.cell = cell);
    }

    /** Sets, for each coordinate, whether it may move. */
    public Structure withFree(boolean[] free) {
        requireCoordinates("free flags", free.length);
        return with(copy -> copy.free = free.clone());
    }

    public Structure withName(String name) {
        return with(copy -> copy.name = name);
    }

    public Structure withCharge(int charge) {
        return with(copy -> copy.charge = OptionalInt.of(charge));
    }

    public Structure withMultiplicity(int multiplicity) {
        if (multiplicity < 1) {
            throw new InvalidInputException("multiplicity is " + multiplicity + "; give 2S + 1, which is 1 or more");
        }
        return with(copy -> copy.multiplicity = OptionalInt.of(multiplicity));
    }

    /** Replaces all of {@link #info}. */
    public Structure withInfo(Map<String, String> info) {
        return with(copy -> copy.info = new LinkedHashMap<>(info));
    }

    /** Adds or replaces a column of three numbers for each atom, such as a mode, for {@link Xyz} to write. */
    public Structure withVectors(String name, double[] vectors) {
        requireCoordinates(name, vectors.length);
        List<String> cells = new ArrayList<>(vectors.length);
        for (double value : vectors) {
            cells.add(Double.toString(value));
        }
        return withColumns(List.of(new Column(name, "R", 3, cells)));
    }

    /** Drops the extra column of this name, if there is one. */
    public Structure withoutColumn(String name) {
        List<Column> columns = new ArrayList<>(parts.columns);
        columns.removeIf(column -> column.name().equals(name));
        return with(copy -> copy.columns = columns);
    }

    /** Appends the columns. Each replaces an earlier one of the same name. */
    Structure withColumns(List<Column> added) {
        List<Column> columns = new ArrayList<>(parts.columns);
        for (Column column : added) {
            columns.removeIf(old -> old.name().equals(column.name()));
            columns.add(column);
        }
        return with(copy -> copy.columns = columns);
    }

    List<Column> columns() {
        return parts.columns;
    }

    private void requireCoordinates(String what, int length) {
        if (length != 3 * size()) {
            throw new InvalidInputException(
                    what + ": " + length + " values for " + size() + " atoms; give three for each atom");
        }
    }

    private Structure with(Consumer<Parts> change) {
        Parts copy = parts.copy();
        change.accept(copy);
        return new Structure(copy);
    }

    private static final class Parts implements Cloneable {
        String[] symbols = {};
        int[] atomicNumbers = {};
        double[] positions = {};
        boolean[] free = {};

        @Nullable
        Cell cell;

        @Nullable
        String name;

        OptionalInt charge = OptionalInt.empty();
        OptionalInt multiplicity = OptionalInt.empty();
        Map<String, String> info = Map.of();
        List<Column> columns = List.of();

        Parts copy() {
            try {
                return (Parts) clone();
            } catch (CloneNotSupportedException impossible) {
                throw new AssertionError(impossible);
            }
        }
    }
}
