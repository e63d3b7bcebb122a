package dev.saddler.atoms.internal.io;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** The formats that are read natively, in the order in which a text is tested for them. */
@SuppressWarnings("ImmutableEnumChecker") // The factories have no state.
public enum StructureFormat {
    XYZ(XyzReader::new),
    TURBOMOLE(TurbomoleReader::new),
    SDF(SdfReader::new),
    ORCA(OrcaReader::new),
    GAUSSIAN(GaussianReader::new),
    POSCAR(PoscarReader::new);

    /** The length of text that is examined. ORCA's atoms follow all its options. */
    private static final int HEAD = 65_536;

    private final BiFunction<String, String, FrameReader> reader;

    StructureFormat(BiFunction<String, String, FrameReader> reader) {
        this.reader = reader;
    }

    /** The format of a clean text, if its beginning shows one. */
    public static Optional<StructureFormat> of(String text) {
        List<String> head = text.substring(0, Math.min(text.length(), HEAD))
                .lines()
                .map(String::strip)
                .filter(row -> !row.isEmpty())
                .toList();
        // The log of a program repeats its input, and the geometry that matters is a later one.
        boolean log =
                head.stream().anyMatch(row -> row.contains("* O   R   C   A *") || row.startsWith("Entering Gaussian"));
        return Arrays.stream(values())
                .filter(format -> !log
                        && switch (format) {
                            case XYZ ->
                                XyzReader.recognises(head)
                                        && !PoscarReader.recognises(text)
                                        && !SdfReader.recognises(head);
                            case TURBOMOLE -> TurbomoleReader.recognises(head);
                            case SDF -> SdfReader.recognises(head);
                            case ORCA -> OrcaReader.recognises(head);
                            case GAUSSIAN -> GaussianReader.recognises(head);
                            case POSCAR -> PoscarReader.recognises(text);
                        })
                .findFirst();
    }

    /** The frames of a clean text. Messages call it {@code source}. */
    public List<Frame> read(String text, String source) {
        return reader.apply(text, source).frames();
    }
}
