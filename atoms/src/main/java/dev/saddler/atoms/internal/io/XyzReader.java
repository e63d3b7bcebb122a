package dev.saddler.atoms.internal.io;

import dev.saddler.InvalidInputException;
import dev.saddler.atoms.Cell;
import dev.saddler.atoms.Elements;
import dev.saddler.atoms.Structure;
import dev.saddler.atoms.internal.Column;
import dev.saddler.atoms.internal.HeapLimits;
import dev.saddler.internal.text.Numbers;
import dev.saddler.internal.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Parses the frames of one XYZ or extended XYZ text. */
final class XyzReader extends FrameReader {
    XyzReader(String text, String source) {
        super(text, source);
    }

    /** Whether the first of these lines is a count of atoms. */
    static boolean recognises(List<String> head) {
        return !head.isEmpty()
                && head.get(0).matches("[0-9]+(\\s.*)?")
                && !head.get(0).matches("(\\S+\\s+){3}.*");
    }

    @Override
    void read(Consumer<Frame> frames) {
        for (line = 0; line < lines.length; line++) {
            // ORCA puts a > between the frames of an .allxyz.
            if (!lines[line].isBlank() && !lines[line].strip().equals(">")) {
                frames.accept(frame());
            }
        }
    }

    private Frame frame() {
        int count = atomCount();
        int commentLine = ++line;
        Map<String, String> keys = CommentLine.parse(lines[line]);
        String properties = keys.remove("properties");
        XyzColumns columns = properties == null ? XyzColumns.plain() : XyzColumns.declared(properties);
        int unwanted = properties == null ? numberingColumn(count) : -1;
        for (int atom = 0; atom < count; atom++) {
            do {
                if (++line == lines.length) {
                    line = commentLine - 1;
                    throw tooFewAtoms(count);
                }
            } while (lines[line].isBlank());
            List<String> words = Text.words(lines[line]);
            if (unwanted >= 0) {
                words.remove(unwanted);
            }
            columns.addAtom(words);
        }
        int lastLine = line;
        line = commentLine;
        Structure structure = withKeys(columns.structure(), keys, properties == null ? lines[line] : "");
        List<Column> others = columns.otherColumns(structure);
        line = lastLine;
        return new Frame(structure, others);
    }

    /**
     * The place of a column before x, y and z that holds each atom's running number or its nuclear charge, in the frame
     * below the current line; −1 if there is none.
     */
    private int numberingColumn(int count) {
        boolean before = true;
        boolean after = true;
        boolean nuclear = true;
        for (int at = line + 1, atom = 0; at < lines.length && atom < count && (before || after || nuclear); at++) {
            List<String> words = Text.words(lines[at]);
            if (!words.isEmpty()) {
                if (words.size() < 5) {
                    return -1;
                }
                String running = Integer.toString(++atom);
                before &= words.get(0).matches("[0-9]+")
                        && (!numeric(words.get(1))
                                || (words.get(0).equals(running) && words.get(1).matches("[1-9][0-9]?")));
                after &= words.get(1).equals(running);
                nuclear &= Elements.atomicNumber(words.get(0)) > 0
                        && Numbers.tryParse(words.get(1)).orElse(0) == Elements.atomicNumber(words.get(0));
            }
        }
        return before ? 0 : after || nuclear ? 1 : -1;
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

    private static Structure withKeys(Structure atoms, Map<String, String> keys, String prose) {
        Structure structure = StateComment.apply(UnitComment.apply(atoms, prose), keys, prose);
        Cell cell = cell(keys.remove("lattice"), keys.remove("pbc"));
        if (cell != null) {
            structure = structure.withCell(cell);
        }
        String name = keys.remove("name");
        if (name != null && !name.isBlank()) {
            structure = structure.withName(name);
        }
        return structure.withInfo(keys);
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
            case "t", "true", ".t.", ".true.", "1" -> true;
            case "f", "false", ".f.", ".false.", "0" -> false;
            default -> throw new InvalidInputException(Text.quote(text) + " is not a flag; write T or F");
        };
    }
}
