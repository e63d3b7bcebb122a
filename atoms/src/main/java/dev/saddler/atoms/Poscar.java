package dev.saddler.atoms;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.internal.io.PoscarGroups;
import dev.saddler.atoms.internal.io.PoscarReader;
import dev.saddler.atoms.internal.io.StructureFormat;
import dev.saddler.internal.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Reads and writes VASP's POSCAR and CONTCAR. Selective dynamics becomes {@link Structure#free}. Its flags refer to
 * the cell's vectors, so a partly frozen atom must be free along vectors that span Cartesian axes or planes.
 */
public final class Poscar {

    private Poscar() {}

    /** Whether a text begins as a POSCAR does, and not as XYZ. */
    public static boolean recognises(String text) {
        return PoscarReader.recognises(text);
    }

    /**
     * Reads a file in any usual encoding. Velocities are dropped. Of an XDATCAR, this is the first frame.
     *
     * @throws InvalidInputException naming the file and line, if the file is malformed
     */
    public static Structure read(Path file) throws IOException {
        return parse(Text.decode(Files.readAllBytes(file)), file.toString());
    }

    /** As {@link #read}, from text. Messages call it {@code source}. */
    public static Structure parse(String text, String source) {
        return StructureFiles.structures(StructureFormat.POSCAR, Text.clean(text), source)
                .get(0);
    }

    /**
     * The text of a POSCAR, with the atoms in their order and in the groups that they were read in, and Cartesian positions that read back exactly.
     *
     * @throws InvalidInputException if the structure has no cell, or frozen coordinates that the format cannot hold
     */
    public static String format(Structure structure) {
        Cell cell = structure
                .cell()
                .orElseThrow(() -> new InvalidInputException("a POSCAR needs a cell; give the structure one"));
        var text = new StringJoiner("\n", "", "\n");
        String title = Text.printable(
                structure.info().getOrDefault("comment", structure.name().orElse("")));
        text.add(title.isBlank() ? "saddler" : title).add("1.0");
        for (int axis = 0; axis < 3; axis++) {
            text.add(triple(cell.vector(axis), 0));
        }
        PoscarGroups groups = PoscarGroups.of(structure);
        text.add(String.join(" ", groups.names()))
                .add(groups.counts().stream().map(String::valueOf).collect(Collectors.joining(" ")));
        boolean[] free = structure.free();
        boolean selective = IntStream.range(0, free.length).anyMatch(i -> !free[i]);
        text.add(selective ? "Selective dynamics\nCartesian" : "Cartesian");
        double[] positions = structure.positions();
        for (int at = 0; at < positions.length; at += 3) {
            text.add(triple(positions, at)
                    + (selective ? flags(cell, Arrays.copyOfRange(free, at, at + 3), at / 3) : ""));
        }
        return text.toString();
    }

    private static String triple(double[] values, int at) {
        return values[at] + " " + values[at + 1] + " " + values[at + 2];
    }

    private static String flags(Cell cell, boolean[] free, int atom) {
        for (int bits = 0; bits < 8; bits++) {
            boolean[] along = {(bits & 1) > 0, (bits & 2) > 0, (bits & 4) > 0};
            if (PoscarReader.axes(cell, along)
                    .filter(axes -> Arrays.equals(axes, free))
                    .isPresent()) {
                return (along[0] ? " T" : " F") + (along[1] ? " T" : " F") + (along[2] ? " T" : " F");
            }
        }
        throw new InvalidInputException(
                "atom " + (atom + 1)
                        + " is frozen along axes that the cell's vectors do not span, which a POSCAR cannot say; write extended XYZ");
    }
}
