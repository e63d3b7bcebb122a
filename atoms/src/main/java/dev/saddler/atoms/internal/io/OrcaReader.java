package dev.saddler.atoms.internal.io;

import dev.saddler.InvalidInputException;
import dev.saddler.internal.text.Numbers;
import dev.saddler.internal.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Parses the {@code * xyz}, {@code * int} or {@code * gzmt} block of each job of an ORCA input. */
final class OrcaReader extends FrameReader {
    private static final Pattern BLOCK = Pattern.compile(
            "(?i)\\s*\\*\\s*(xyz|int|internal|gzmt|xyzfile|gzmtfile|pdbfile)\\s+(\\S+)\\s+(\\S+)\\s*(.*)");
    private static final Pattern MASS = Pattern.compile("(?i)\\sM\\s*=?\\s*([0-9.]+)");

    OrcaReader(String text, String source) {
        super(text, source);
        Arrays.setAll(lines, at -> lines[at].split("#", 2)[0]);
    }

    static boolean recognises(List<String> head) {
        return head.stream().anyMatch(row -> BLOCK.matcher(row).matches());
    }

    @Override
    void read(Consumer<Frame> frames) {
        double unit = Arrays.stream(lines).anyMatch(row -> row.matches("(?i)\\s*!(.*\\s)?bohrs(\\s.*)?")) ? BOHR : 1;
        boolean found = false;
        for (line = 0; line < lines.length; line++) {
            Matcher block = BLOCK.matcher(lines[line]);
            if (!block.matches()) {
                continue;
            }
            String kind = block.group(1).toLowerCase(Locale.ROOT);
            if (!kind.endsWith("file")) {
                int charge = Numbers.parseInt(block.group(2));
                int multiplicity = Numbers.parseInt(block.group(3));
                frames.accept(atoms(kind)
                        .frame(unit, atoms -> atoms.withCharge(charge).withMultiplicity(multiplicity)));
                found = true;
            } else if (!found) {
                throw new InvalidInputException("this ORCA input takes its atoms from "
                        + Text.quote(block.group(4).strip())
                        + "; give that file, with --charge " + Text.printable(block.group(2)) + " --multiplicity "
                        + Text.printable(block.group(3)));
            }
        }
    }

    private AtomList atoms(String kind) {
        var gaussian = new GaussianAtoms(Map.of());
        var matrix = new ZMatrix();
        AtomList atoms = gaussian.atoms;
        for (List<String> words = next(); !words.get(0).startsWith("*"); words = next()) {
            String label = words.get(0);
            if (label.matches("(?i)Q|.*[:>].*")
                    || (words.size() > 1 && words.get(1).equals(":"))) {
                throw new InvalidInputException("ghost atoms and point charges cannot be computed here; remove them");
            }
            int before = atoms.size();
            if (kind.equals("gzmt")) {
                gaussian.add(
                        label.equalsIgnoreCase("DA")
                                ? Stream.concat(Stream.of("X"), words.stream().skip(1))
                                        .toList()
                                : words);
                continue;
            }
            List<String> numbers =
                    words.stream().map(word -> word.replace("$", "")).toList();
            double[] position = kind.equals("xyz") ? AtomList.position(numbers, 1) : placed(matrix, numbers);
            if (!label.matches("(?i)DA|XX?")) {
                atoms.add(label, position);
                for (int axis = 0; axis < 3 && kind.equals("xyz"); axis++) {
                    if (words.get(1 + axis).endsWith("$")) {
                        atoms.freeze(axis);
                    }
                }
                Matcher mass = MASS.matcher(lines[line]);
                if (mass.find()) {
                    atoms.setMass(before, Numbers.parse(mass.group(1)));
                }
            }
        }
        return atoms;
    }

    /** A line has three partners, of which 0 is none, and then the distance, the angle and the dihedral. */
    private static double[] placed(ZMatrix matrix, List<String> words) {
        double[] values = AtomList.position(words, 4);
        return matrix.add(
                words.stream()
                        .skip(1)
                        .limit(Math.min(3, matrix.size()))
                        .mapToInt(word -> Numbers.parseInt(word) - 1)
                        .toArray(),
                values);
    }

    private List<String> next() {
        List<String> words = nextWords(row -> Text.words(row.replace("*", " * ")));
        if (words.isEmpty()) {
            throw new InvalidInputException("the file ends within ORCA's block of atoms; close it with a line of *");
        }
        if (words.size() > 1 && words.get(words.size() - 1).equals("*")) {
            // The closing star stands on the last atom's line, and is read next.
            List<String> atom = words.subList(0, words.size() - 1);
            lines[line--] = "*";
            return atom;
        }
        return words;
    }
}
