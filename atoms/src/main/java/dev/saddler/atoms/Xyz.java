package dev.saddler.atoms;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.internal.io.StructureFormat;
import dev.saddler.atoms.internal.io.XyzWriter;
import dev.saddler.internal.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads and writes XYZ and extended XYZ. Keys and columns that saddler does not use are kept. */
public final class Xyz {
    private Xyz() {}

    /**
     * Reads every frame of a file, in any usual encoding.
     *
     * @throws InvalidInputException naming the file and line, if the file is malformed or has no frame
     */
    public static List<Structure> read(Path file) throws IOException {
        return structures(Text.decode(Files.readAllBytes(file)), file.toString());
    }

    /** As {@link #read}, from text. Messages call it {@code source}. */
    public static List<Structure> parse(String text, String source) {
        return structures(Text.clean(text), source);
    }

    private static List<Structure> structures(String text, String source) {
        return StructureFiles.structures(StructureFormat.XYZ, text, source);
    }

    /** Writes frames as extended XYZ in UTF-8, replacing the file. */
    public static void write(Path file, List<Structure> frames) throws IOException {
        try (var writer = Files.newBufferedWriter(file)) {
            for (Structure frame : frames) {
                writer.write(format(frame));
            }
        }
    }

    /** One frame of extended XYZ, whose numbers read back exactly. */
    public static String format(Structure structure) {
        return XyzWriter.frame(structure, structure.columns());
    }
}
