package dev.saddler.atoms.internal.io;

import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.Column;
import dev.saddler.atoms.internal.Decimals;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Formats a frame of extended XYZ. */
public final class XyzWriter {
    private XyzWriter() {}

    public static String frame(Structure structure, List<Column> otherColumns) {
        List<Column> columns = new ArrayList<>();
        addMoveMask(structure.free(), columns);
        columns.addAll(otherColumns);
        StringBuilder text = new StringBuilder();
        text.append(structure.size()).append('\n');
        text.append(CommentLine.format(keys(structure, columns))).append('\n');
        double[] positions = structure.positions();
        for (int atom = 0; atom < structure.size(); atom++) {
            text.append(structure.symbol(atom));
            for (int axis = 0; axis < 3; axis++) {
                text.append(' ').append(Decimals.ofDouble(positions[3 * atom + axis]));
            }
            for (Column column : columns) {
                for (int k = 0; k < column.width(); k++) {
                    text.append(' ').append(column.cells().get(atom * column.width() + k));
                }
            }
            text.append('\n');
        }
        return text.toString();
    }

    private static Map<String, String> keys(Structure structure, List<Column> columns) {
        Map<String, String> keys = new LinkedHashMap<>();
        StringJoiner lattice = new StringJoiner(" ");
        StringJoiner periodic = new StringJoiner(" ").setEmptyValue("F F F");
        structure.cell().ifPresent(cell -> {
            for (int axis = 0; axis < 3; axis++) {
                for (double component : cell.vector(axis)) {
                    lattice.add(Double.toString(component));
                }
                periodic.add(flag(cell.periodic(axis)));
            }
            keys.put("Lattice", lattice.toString());
        });
        StringJoiner properties = new StringJoiner(":").add("species:S:1:pos:R:3");
        for (Column column : columns) {
            properties.add(column.name()).add(column.type()).add(Integer.toString(column.width()));
        }
        keys.put("Properties", properties.toString());
        structure.name().ifPresent(name -> keys.put("name", name));
        structure.charge().ifPresent(charge -> keys.put("charge", Integer.toString(charge)));
        structure.multiplicity().ifPresent(value -> keys.put("multiplicity", Integer.toString(value)));
        structure.info().forEach(keys::putIfAbsent);
        keys.put("pbc", periodic.toString());
        return keys;
    }

    /** Adds no mask if all is free, and one flag for each atom if that says it all. */
    private static void addMoveMask(boolean[] free, List<Column> columns) {
        boolean anyFrozen = false;
        int stride = 3;
        for (int i = 0; i < free.length; i++) {
            anyFrozen |= !free[i];
            if (free[i] != free[i - i % 3]) {
                stride = 1;
            }
        }
        if (anyFrozen) {
            List<String> cells = new ArrayList<>();
            for (int i = 0; i < free.length; i += stride) {
                cells.add(flag(free[i]));
            }
            columns.add(new Column("move_mask", "L", 3 / stride, cells));
        }
    }

    private static String flag(boolean value) {
        return value ? "T" : "F";
    }
}
