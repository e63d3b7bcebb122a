package dev.saddler.atoms.internal.io;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.Cell;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.HeapLimits;
import dev.saddler.atoms.internal.LineParser;
import dev.saddler.internal.text.Numbers;
import dev.saddler.internal.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parses the frames of one XYZ or extended XYZ text. */
public final class XyzReader extends LineParser {

    public XyzReader(String text, String source) {
        super(text, source);
    }

    public List<XyzFrame> frames() {
        List<XyzFrame> frames = new ArrayList<>();
        try {
            for (line = 0; line < lines.length; line++) {
                if (!lines[line].isBlank()) {
                    HeapLimits.requireFrames(frames.size() + 1L);
                    frames.add(frame());
                }
            }
        } catch (InvalidInputException fault) {
            throw located(fault);
        }
        if (frames.isEmpty()) {
            throw new InvalidInputException(source + " is empty; give an XYZ file with at least one frame");
        }
        return List.copyOf(frames);
    }

    private XyzFrame frame() {
        int count = atomCount();
        int commentLine = ++line;
        Map<String, String> keys = CommentLine.parse(lines[line]);
        String properties = keys.remove("properties");
        XyzColumns columns = properties == null ? XyzColumns.plain() : XyzColumns.declared(properties);
        for (int atom = 0; atom < count; atom++) {
            do {
                if (++line == lines.length) {
                    line = commentLine - 1;
                    throw tooFewAtoms(count);
                }
            } while (lines[line].isBlank());
            columns.addAtom(Text.words(lines[line]));
        }
        int lastLine = line;
        line = commentLine;
        Structure structure = withKeys(columns.structure(), keys);
        line = lastLine;
        return new XyzFrame(structure, columns.otherColumns());
    }

    private int atomCount() {
        List<String> words = Text.words(lines[line]);
        boolean looksLikeAtom =
                words.size() >= 4 && Numbers.tryParse(words.get(1)).isPresent();
        if (words.isEmpty() || looksLikeAtom || !words.get(0).matches("0*[1-9][0-9]{0,8}")) {
            throw new InvalidInputException("expected the number of atoms, but found " + Text.quote(lines[line].strip())
                    + "; each frame is a count, a comment line, and exactly that many atoms");
        }
        int count = Integer.parseInt(words.get(0));
        HeapLimits.requireAtoms(count);
        if (count > lines.length - line - 2) {
            throw tooFewAtoms(count);
        }
        return count;
    }

    private static InvalidInputException tooFewAtoms(int count) {
        return new InvalidInputException("the frame declares " + count
                + " atoms, but the file ends first; correct the count, and keep the comment line even if it is empty");
    }

    private static Structure withKeys(Structure atoms, Map<String, String> keys) {
        Structure structure = atoms;
        Cell cell = cell(keys.remove("lattice"), keys.remove("pbc"));
        if (cell != null) {
            structure = structure.withCell(cell);
        }
        String name = keys.remove("name");
        if (name != null && !name.isBlank()) {
            structure = structure.withName(name);
        }
        String charge = keys.remove("charge");
        if (charge != null) {
            structure = structure.withCharge(integer("charge", charge));
        }
        String multiplicity = keys.remove("multiplicity");
        if (multiplicity != null) {
            structure = structure.withMultiplicity(integer("multiplicity", multiplicity));
        }
        return structure.withInfo(keys);
    }

    private static int integer(String key, String value) {
        try {
            // Free text has "charge=0, multiplicity=1".
            return Numbers.parseInt(value.replaceFirst("[,;]$", ""));
        } catch (InvalidInputException fault) {
            throw new InvalidInputException(key + ": " + fault.getMessage(), fault);
        }
    }

    private static @Nullable Cell cell(@Nullable String lattice, @Nullable String pbc) {
        boolean[] periodic = new boolean[3];
        Arrays.fill(periodic, lattice != null);
        if (pbc != null) {
            List<String> flags = items(pbc);
            if (flags.size() != 1 && flags.size() != 3) {
                throw new InvalidInputException(
                        "pbc is " + Text.quote(pbc) + "; give three flags, as in pbc=\"T T F\"");
            }
            for (int axis = 0; axis < 3; axis++) {
                periodic[axis] = flag(flags.get(axis % flags.size()));
            }
        }
        if (lattice != null) {
            return Cell.of(items(lattice).stream().mapToDouble(Numbers::parse).toArray(), periodic);
        }
        if (periodic[0] || periodic[1] || periodic[2]) {
            throw new InvalidInputException(
                    "pbc is periodic, but there is no Lattice; add one, or write pbc=\"F F F\"");
        }
        return null;
    }

    private static List<String> items(String array) {
        return Text.words(array.replace(',', ' ').replace('[', ' ').replace(']', ' '));
    }

    static boolean flag(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "t", "true", ".true.", "1" -> true;
            case "f", "false", ".false.", "0" -> false;
            default -> throw new InvalidInputException(Text.quote(text) + " is not a flag; write T or F");
        };
    }
}
