package dev.saddler.atoms;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.internal.io.StructureFormat;
import dev.saddler.internal.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Reads a structure file in the format that its content shows: XYZ, extended XYZ, POSCAR, XDATCAR, a Gaussian or ORCA
 * input, SDF, MOL or Turbomole's {@code coord}.
 */
public final class StructureFiles {
    private StructureFiles() {}

    /**
     * Reads every frame of a file, in any usual encoding.
     *
     * @throws InvalidInputException naming the file and line, if the file is malformed or has no frame
     */
    public static List<Structure> read(Path file) throws IOException {
        return parse(Text.decode(Files.readAllBytes(file)), file.toString());
    }

    /** As {@link #read}, from text. Messages call it {@code source}. A text in no known format gets the errors of XYZ. */
    public static List<Structure> parse(String text, String source) {
        String clean = Text.clean(text);
        return structures(StructureFormat.of(clean).orElse(StructureFormat.XYZ), clean, source);
    }

    static List<Structure> structures(StructureFormat format, String text, String source) {
        return format.read(text, source).stream()
                .map(frame -> frame.structure().withColumns(frame.columns()))
                .toList();
    }
}
