package dev.saddler.atoms.internal.io;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.Column;
import dev.saddler.internal.text.Numbers;
import dev.saddler.internal.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects the atom lines of one frame into the columns that its {@code Properties} name. */
final class XyzColumns {
    private final List<Column> columns;
    private final boolean declared;
    private final Column species;
    private final Column position;
    private final @Nullable Column moveMask;
    private final DoubleStream.Builder positions = DoubleStream.builder();
    private final List<Boolean> free = new ArrayList<>();
    /** What follows the position on each line of a frame without {@code Properties}. */
    private final List<List<String>> surplus = new ArrayList<>();

    private final Map<Integer, Double> isotopeMasses = new HashMap<>();
    private final long width;

    private XyzColumns(String properties, boolean declared) {
        this.declared = declared;
        columns = parse(properties);
        width = columns.stream().mapToLong(Column::width).sum();
        Column labels = find("species") != null ? find("species") : find("Z");
        Column places = find("pos") != null ? find("pos") : find("positions");
        if (labels == null || labels.width() != 1 || places == null || places.width() != 3) {
            throw new InvalidInputException("Properties lacks the atoms or their positions; add species:S:1:pos:R:3");
        }
        species = labels;
        position = places;
        moveMask = find("move_mask") != null ? find("move_mask") : find("selective_dynamics");
        if (moveMask != null && moveMask.width() != 1 && moveMask.width() != 3) {
            throw new InvalidInputException(
                    moveMask.name() + " has " + moveMask.width() + " columns; declare it as L:1 or L:3");
        }
    }

    static XyzColumns plain() {
        return new XyzColumns("species:S:1:pos:R:3", false);
    }

    static XyzColumns declared(String properties) {
        return new XyzColumns(properties, true);
    }

    @SuppressWarnings("ReferenceEquality") // Columns are told apart by identity; their cells are still growing.
    void addAtom(List<String> words) {
        if (words.size() < width || (declared && words.size() > width)) {
            throw new InvalidInputException("the atom has " + words.size() + " values where " + width
                    + " are expected; "
                    + (declared ? "make it match Properties" : "give a symbol, x, y and z with spaces between them")
                    + ", and check the frame's count of atoms");
        }
        int next = 0;
        for (Column column : columns) {
            for (int k = 0; k < column.width(); k++) {
                String word = words.get(next++);
                if (column == position) {
                    positions.add(Numbers.parse(word));
                } else if (column == moveMask) {
                    for (int copy = 0; copy < 3 / column.width(); copy++) {
                        free.add(XyzReader.flag(word));
                    }
                } else {
                    column.cells().add(word);
                }
            }
        }
        surplus.add(List.copyOf(words.subList(next, words.size())));
    }

    @SuppressWarnings("ReferenceEquality")
    Structure structure() {
        for (int atom = 0; atom < species.cells().size(); atom++) {
            Optional<Isotopes.Isotope> isotope = Isotopes.of(species.cells().get(atom));
            if (isotope.isPresent()) {
                species.cells().set(atom, isotope.get().symbol());
                isotopeMasses.put(atom, isotope.get().mass());
            }
        }
        Structure structure = Structure.of(species.cells(), positions.build().toArray());
        if (moveMask != null) {
            boolean[] flags = new boolean[free.size()];
            for (int i = 0; i < flags.length; i++) {
                flags[i] = free.get(i);
            }
            structure = structure.withFree(flags);
        }
        return structure;
    }

    /** The columns that {@link #structure} does not hold, in the file's order, and the masses of its isotopes. */
    @SuppressWarnings("ReferenceEquality")
    List<Column> otherColumns(Structure structure) {
        List<Column> others = declared
                ? columns.stream()
                        .filter(column -> column != species && column != position && column != moveMask)
                        .toList()
                : unnamedColumns();
        return isotopeMasses.isEmpty() || find("masses") != null || find("mass") != null
                ? others
                : Stream.concat(others.stream(), Stream.of(AtomList.massColumn(structure, isotopeMasses)))
                        .toList();
    }

    /** The values after the position, as a column {@code extra}. If their number varies by line, they are dropped. */
    private List<Column> unnamedColumns() {
        int extra = surplus.get(0).size();
        if (extra == 0 || surplus.stream().anyMatch(words -> words.size() != extra)) {
            return List.of();
        }
        List<String> cells = surplus.stream().flatMap(List::stream).toList();
        boolean numeric = cells.stream().allMatch(cell -> Numbers.tryParse(cell).isPresent());
        if (numeric) {
            cells = cells.stream()
                    .map(cell -> Double.toString(Numbers.parse(cell)))
                    .toList();
        }
        return List.of(new Column("extra", numeric ? "R" : "S", extra, cells));
    }

    private @Nullable Column find(String name) {
        for (Column column : columns) {
            if (column.name().equalsIgnoreCase(name)) {
                return column;
            }
        }
        return null;
    }

    private static List<Column> parse(String properties) {
        String[] fields = properties.split(":", -1);
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < fields.length; i += 3) {
            String type = i + 2 < fields.length ? fields[i + 1].toUpperCase(Locale.ROOT) : "";
            if (type.length() != 1 || !"SRIL".contains(type) || Numbers.parseInt(fields[i + 2]) < 1) {
                throw new InvalidInputException("Properties is malformed at " + Text.quote(fields[i])
                        + "; write name:type:count for each column, with a type of S, R, I or L");
            }
            columns.add(new Column(fields[i], type, Numbers.parseInt(fields[i + 2]), new ArrayList<>()));
        }
        return columns;
    }
}
